//! Where a field's values lie in the caller's array.

use crate::error::{Result, refusal};
use crate::options::{Options, transfer};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    entity_stride: usize,
    component_stride: usize,
    /// The length of the shortest array that has all the values.
    pub extent: usize,
}

impl Layout {
    /// That of `count` vertices or cells. It is refused if two values would lie in one place.
    pub fn new(count: usize, components: usize, options: &Options) -> Result<Self> {
        if !(1..=i32::MAX as usize).contains(&components) {
            return Err(refusal!(Argument, "n_components is {components}; a field has at least 1"));
        }
        let component_stride = options.integer(&transfer::COMPONENT_STRIDE) as usize;
        let entity_stride = match options.integer(&transfer::ENTITY_STRIDE) as usize {
            0 if component_stride == 1 => components,
            0 => 1,
            given => given,
        };
        let reach = |count: usize, stride: usize| count.saturating_sub(1).saturating_mul(stride);
        let (across, along) = (reach(components, component_stride), reach(count, entity_stride));
        if across >= entity_stride && along >= component_stride {
            return Err(refusal!(
                Argument,
                "with entity_stride {entity_stride} and component_stride {component_stride}, \
                 {count} entities of {components} components run into each other; make \
                 entity_stride at least {}, or component_stride at least {}",
                across.saturating_add(1),
                along.saturating_add(1)
            ));
        }
        let extent = across.saturating_add(along).saturating_add(1);
        if extent > isize::MAX as usize / size_of::<f64>() {
            return Err(refusal!(Argument, "no array can hold a field with these strides"));
        }
        Ok(Self { entity_stride, component_stride, extent })
    }

    /// As `new`, for an array of `length` values.
    pub fn within(
        length: usize,
        count: usize,
        components: usize,
        options: &Options,
    ) -> Result<Self> {
        let layout = Self::new(count, components, options)?;
        if length < layout.extent {
            let needed = layout.extent;
            return Err(refusal!(
                Argument,
                "the field has {length} values, but {needed} are needed"
            ));
        }
        Ok(layout)
    }

    #[inline]
    pub fn read<T: Copy>(&self, values: &[T], slot: u32, row: &mut [T]) {
        let places =
            values[slot as usize * self.entity_stride..].iter().step_by(self.component_stride);
        row.iter_mut().zip(places).for_each(|(value, place)| *value = *place);
    }

    #[inline]
    pub fn write<T: Copy>(&self, values: &mut [T], slot: u32, row: &[T]) {
        let first = slot as usize * self.entity_stride;
        let places = values[first..].iter_mut().step_by(self.component_stride);
        places.zip(row).for_each(|(place, value)| *place = *value);
    }
}
