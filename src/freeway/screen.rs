//! The entities that draw one pane into an image.

use bevy::{
    asset::RenderAssetUsages,
    camera::{
        RenderTarget,
        visibility::{NoFrustumCulling, RenderLayers},
    },
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    light::cluster::ClusterConfig,
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
    render::{
        render_resource::{TextureFormat, TextureUsages},
        view::NoIndirectDrawing,
    },
};

use super::{labels::labels, material::Flat, sculpt, sculptor::Triangles};
use crate::{
    drawing::{Drawing, Pane},
    show::Picture,
};

pub struct Screen {
    pub image: Handle<Image>,
    size: UVec2,
    camera: Entity,
    /// The opaque and the translucent one.
    layers: [(Handle<Mesh>, Handle<Flat>); 2],
}

impl Screen {
    /// Each screen of a world needs its own `number`.
    pub fn new(world: &mut World, number: usize) -> Self {
        let (own, size) = (RenderLayers::layer(number + 1), UVec2::ONE);
        let image = world.resource_mut::<Assets<Image>>().add(target(size));
        let settings =
            (Tonemapping::None, DebandDither::Disabled, ClusterConfig::None, NoIndirectDrawing, Msaa::Sample4);
        let camera = Camera { order: -1 - number as isize, is_active: false, ..default() };
        let camera =
            world.spawn((Camera3d::default(), camera, RenderTarget::from(image.clone()), settings, own.clone())).id();
        let layers = [false, true].map(|is_translucent| {
            let mesh = world.resource_mut::<Assets<Mesh>>().add(mesh(Triangles::default()));
            let material = world.resource_mut::<Assets<Flat>>().add(Flat { is_translucent, ..default() });
            world.spawn((Mesh3d(mesh.clone()), MeshMaterial3d(material.clone()), NoFrustumCulling, own.clone()));
            (mesh, material)
        });
        Self { image, size, camera, layers }
    }

    /// Has the next update draw `picture` at `size` pixels, and returns the labels that belong over it.
    pub fn show(
        &mut self,
        world: &mut World,
        picture: &Picture<'_>,
        camera: &super::Camera,
        pane: &Pane,
        size: UVec2,
    ) -> Drawing {
        if std::mem::replace(&mut self.size, size) != size {
            _ = world.resource_mut::<Assets<Image>>().insert(&self.image, target(size));
        }
        let sculptor = sculpt(picture, camera);
        let (clip_from_world, haze) = (camera.clip_from_world(), sculptor.look.haze.extend(1.0));
        for ((triangles, is_translucent), layer) in
            [(sculptor.opaque, false), (sculptor.translucent, true)].into_iter().zip(&self.layers)
        {
            _ = world.resource_mut::<Assets<Mesh>>().insert(&layer.0, mesh(triangles));
            let (mut materials, material) =
                (world.resource_mut::<Assets<Flat>>(), Flat { clip_from_world, haze, is_translucent });
            if materials.get(&layer.1) != Some(&material) {
                _ = materials.insert(&layer.1, material);
            }
        }
        if let Some(mut camera) = world.get_mut::<Camera>(self.camera) {
            (camera.is_active, camera.clear_color) = (true, Color::from(LinearRgba::from_vec4(haze)).into());
        }
        labels(picture, camera, pane)
    }

    /// Keeps the image as it is, and draws nothing until the next [`Self::show`].
    pub fn rest(&self, world: &mut World) {
        if let Some(mut camera) = world.get_mut::<Camera>(self.camera) {
            camera.is_active = false;
        }
    }
}

fn target(size: UVec2) -> Image {
    let mut image = Image::new_target_texture(size.x.max(1), size.y.max(1), TextureFormat::Rgba8UnormSrgb, None);
    image.texture_descriptor.usage |= TextureUsages::COPY_SRC;
    image.data = None;
    image
}

fn mesh(mut triangles: Triangles) -> Mesh {
    // Bevy cannot allocate an empty mesh, so there is always one triangle without an area.
    triangles.indices.extend([triangles.positions.len() as u32; 3]);
    triangles.positions.push([0.0; 3]);
    triangles.colors.push([0.0; 4]);
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, triangles.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, triangles.colors)
        .with_inserted_indices(Indices::U32(triangles.indices))
}
