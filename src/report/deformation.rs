//! Report keys of deformation.

use super::ReportKey;

pub(super) const ALL: &[&ReportKey] = &[
    &MIN_QUALITY_BEFORE,
    &MIN_QUALITY_AFTER,
    &AREA_ERROR_MEDIAN,
    &AREA_ERROR_95,
    &AREA_ERROR_MAX,
    &STEPS,
    &STEP_LIMIT_REACHED,
    &FACTORISATIONS,
];

pub(crate) const MIN_QUALITY_BEFORE: ReportKey = ReportKey {
    key: "min_quality_before",
    help: "The least 4√3 · area / Σ side² before deforming; 1 is equilateral. Its place is the \
           centre of that cell.",
};

pub(crate) const MIN_QUALITY_AFTER: ReportKey =
    ReportKey { key: "min_quality_after", help: "The same after deforming, with its place." };

pub(crate) const AREA_ERROR_MEDIAN: ReportKey = ReportKey {
    key: "area_error_median",
    help: "After sizing: the median over the cells of |area / wanted area − 1|.",
};

pub(crate) const AREA_ERROR_95: ReportKey =
    ReportKey { key: "area_error_95", help: "The 95th percentile of that error." };

pub(crate) const AREA_ERROR_MAX: ReportKey = ReportKey {
    key: "area_error_max",
    help: "The largest such error. Its place is the centre of that cell.",
};

pub(crate) const STEPS: ReportKey =
    ReportKey { key: "steps", help: "Steps in pseudo-time, each with one linear system." };

pub(crate) const STEP_LIMIT_REACHED: ReportKey = ReportKey {
    key: "step_limit_reached",
    help: "1 if the mesh was still improving at `max_steps`. The same call again goes on.",
};

pub(crate) const FACTORISATIONS: ReportKey = ReportKey {
    key: "factorisations",
    help: "Steps that factored their matrix. The others made do with an earlier factor.",
};
