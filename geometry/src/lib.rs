//! Curves, meshes, distance and alignment. Knows no file format.
//!
//! Every approximation takes its tolerance as an argument. Trigonometry goes through `libm`, so the same input
//! gives the same bits on every platform.
//!
//! ```
//! use cutcert_geometry::{Path, Point, hausdorff};
//!
//! let (from, to) = (Point::new(0.0, 0.0), Point::new(10.0, 0.0));
//! let arch = Path::new(from).arc_to(0.5, to).flatten(1e-4)?;
//! let gap = hausdorff(&[arch], &[vec![from, to]], 1e-4);
//! assert!((gap - 2.5).abs() < 1e-3);
//! # Ok::<(), cutcert_geometry::FlattenError>(())
//! ```

mod align;
mod arc;
mod bezier;
mod box_tree;
mod contact;
mod continuity;
mod curved;
mod disjoint_sets;
mod distance;
mod fit;
mod hull;
mod index;
mod limits;
mod mesh;
mod mesh_distance;
mod mesh_faults;
mod offset;
mod path;
mod point;
mod point3;
mod region;
mod run_tree;
mod solid;
mod template;
mod transform;
mod transform3;
mod triangle;
mod triangle_tree;

pub use align::{align, align_by_shift};
pub use arc::Arc;
pub use box_tree::{BoxTree, Effort, Exhausted};
pub use contact::Facet;
#[doc(hidden)]
pub use continuity::joined_pieces;
pub use curved::{CurvedTriangle, Inheritance};
pub use distance::hausdorff;
pub use index::Quad;
pub use limits::FlattenError;
pub use mesh::Mesh;
#[doc(hidden)]
pub use mesh_distance::surface_gap_within;
pub use mesh_distance::{SurfaceGap, surface_gap};
#[doc(hidden)]
pub use mesh_faults::{first_leak, first_turned_face};
pub use offset::offset;
pub use path::{Path, Polyline, Segment, flatten_all, length};
pub use point::{Bounds, Point};
pub use point3::Point3;
pub use region::{Region, self_crossing};
pub use template::{Deviation, Direction, Layer, Overlay};
pub use transform::Transform;
pub use transform3::Transform3;
