//! The physical groups of each entity of a file of format 4.

use super::sections::Sections;
use crate::error::Result;
use crate::io::scanner::Scanner;
use std::collections::BTreeMap;

/// By dimension and tag. An entity that only lies between partitions has `None`.
pub(super) type Entities = BTreeMap<(i32, i32), Option<Vec<i32>>>;

pub(super) fn read(sections: &Sections) -> Result<Entities> {
    let mut entities = Entities::new();
    for (name, is_partitioned) in [("Entities", false), ("PartitionedEntities", true)] {
        for mut section in sections.encoded(name).filter(|_| sections.is_version_4) {
            if is_partitioned {
                section.integer("the number of partitions")?;
                let ghosts = section.count("ghost entities", 2)?;
                labels(&mut section, 2 * ghosts)?;
            }
            let mut counts = [0; 4];
            for count in &mut counts {
                *count = section.count("entities", 5)?;
            }
            for (dimension, count) in (0..).zip(counts) {
                for _ in 0..count {
                    let tag = section.label_of_size(4, "an entity")?;
                    let groups = read_entity(&mut section, dimension, is_partitioned)?;
                    entities.insert((dimension, tag), groups);
                }
            }
            section.finish()?;
        }
    }
    Ok(entities)
}

fn read_entity(
    section: &mut Scanner,
    dimension: i32,
    is_partitioned: bool,
) -> Result<Option<Vec<i32>>> {
    let mut parent_dimension = dimension;
    if is_partitioned {
        parent_dimension = labels(section, 2)?[0];
        list(section)?;
    }
    section.point(3)?;
    if dimension > 0 {
        section.point(3)?;
    }
    // A sign only says that the group holds the entity reversed.
    let mut groups: Vec<i32> = list(section)?.into_iter().map(i32::saturating_abs).collect();
    groups.sort_unstable();
    groups.dedup();
    if dimension > 0 {
        list(section)?;
    }
    Ok((parent_dimension == dimension).then_some(groups))
}

fn list(section: &mut Scanner) -> Result<Vec<i32>> {
    let count = section.count("tags", 1)?;
    labels(section, count)
}

fn labels(section: &mut Scanner, count: usize) -> Result<Vec<i32>> {
    (0..count).map(|_| section.label_of_size(4, "a tag")).collect()
}
