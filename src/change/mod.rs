//! Change records and field transfer.
