//! C calls for change records and field transfer.
