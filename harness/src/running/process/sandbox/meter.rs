//! Holding a product to its limits by measuring it.
//!
//! The kernel's own limits count what is reserved. They would end .NET and Java's ZGC, which size a huge file in memory
//! as they start, and any program with a sanitizer, which reserves terabytes.

use std::path::PathBuf;

use super::disk::Growth;
use super::kernel::Descendants;
use crate::running::process::watcher::Warden;

/// The disk is looked at once for so many looks at memory, since it fills more slowly and costs more to measure.
const LOOKS_FOR_DISK: u64 = 4;

#[derive(Default)]
pub(super) struct Meter {
    memory_mb: u64,
    disk_mb: u64,
    scratch: PathBuf,
    product: Descendants,
    growth: Growth,
    looks: u64,
}

impl Meter {
    pub fn new(memory_mb: u64, disk_mb: u64, scratch: PathBuf) -> Self {
        Self { memory_mb, disk_mb, scratch, ..Self::default() }
    }
}

impl Warden for Meter {
    fn begin_job(&mut self) {
        self.growth = Growth::from_now(&self.scratch);
        self.looks = 0;
    }

    fn excess(&mut self) -> Option<String> {
        if self.product.use_more_memory_than(self.memory_mb << 20) {
            return Some(format!(
                "used more than {} MB of memory, the limit `memory_mb` under `[run]`",
                self.memory_mb
            ));
        }
        let looks_at_disk = self.looks.is_multiple_of(LOOKS_FOR_DISK);
        self.looks += 1;
        if looks_at_disk && self.growth.measure(&self.scratch, &self.product.files_being_written()) > self.disk_mb << 20
        {
            return Some(format!("filled more than {} MB of disk, the limit `disk_mb` under `[run]`", self.disk_mb));
        }
        None
    }

    fn kill_strays(&mut self) {
        self.product.kill();
    }
}
