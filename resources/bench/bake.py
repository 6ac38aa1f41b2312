# Run by `noiseloom bench bake` inside Blender: the graph of bench/bake.cpp, baked by Cycles with one sample.
import sys
import time

import bpy


def add_material(image: bpy.types.Image, dimensions: int) -> None:
    material = bpy.data.materials.new("noise")
    material.use_nodes = True
    bpy.context.object.data.materials.append(material)
    nodes, links = material.node_tree.nodes, material.node_tree.links

    noise = nodes.new("ShaderNodeTexNoise")
    noise.noise_dimensions = f"{dimensions}D"
    # A detail of 7 is 8 octaves.
    for name, value in {"Scale": 8, "Detail": 7, "Roughness": 0.5}.items():
        noise.inputs[name].default_value = value
    ramp = nodes.new("ShaderNodeValToRGB")
    dark, light = ramp.color_ramp.elements
    dark.position, dark.color = 0.3, (0.02, 0.01, 0.005, 1)
    light.position, light.color = 0.7, (0.9, 0.8, 0.6, 1)
    emission = nodes.new("ShaderNodeEmission")
    links.new(nodes.new("ShaderNodeTexCoord").outputs["UV"], noise.inputs["Vector"])
    links.new(noise.outputs["Fac"], ramp.inputs["Fac"])
    links.new(ramp.outputs["Color"], emission.inputs["Color"])
    links.new(emission.outputs["Emission"], nodes["Material Output"].inputs["Surface"])

    target = nodes.new("ShaderNodeTexImage")
    target.image = image
    nodes.active = target


def main(dimensions: int, side: int, rounds: int) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    scene.render.engine = "CYCLES"
    scene.cycles.samples = 1
    scene.cycles.use_denoising = False
    bpy.ops.mesh.primitive_plane_add()
    image = bpy.data.images.new("baked", side, side)
    add_material(image, dimensions)
    for _ in range(rounds):
        clock, processor = time.perf_counter(), time.process_time()
        bpy.ops.object.bake(type="EMIT", margin=0)
        clock, processor = time.perf_counter() - clock, time.process_time() - processor
        if len(set(image.pixels[: 4 * side])) < 16:
            raise RuntimeError("the bake holds no noise")
        print("\nbaked", clock, processor, flush=True)


main(*map(int, sys.argv[-3:]))
