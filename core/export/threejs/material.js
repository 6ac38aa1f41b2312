// A procedural material for three.js, made with Noiseloom. This code carries no obligation (MIT-0).
//
//     import {LoomMaterial} from './this-file.js';
//
//     const material = new LoomMaterial({mapping: 'uv', repeats: 2});
//     scene.add(new THREE.Mesh(geometry, material));
//     material.set('name', value); // A number or a colour, for any of `parameters` below.
//     material.time = seconds;     // If it moves.
//
// It is a MeshStandardMaterial, for WebGLRenderer. Its color, roughness, metalness, emissive and opacity multiply the
// graph's, as they would a map's. Keep its PNG files, if it has any, beside this one: `ready` resolves once they load.
@IF VOLUME@//
@IF VOLUME@// This one is a volume, and brings its own light. Put it on a BoxGeometry of side 1, and scale the mesh.

import * as THREE from 'three';

/**
 * Each value is clamped to its range. A colour is red, green and blue in linear light.
 * @type {{name: string, uniform: string, value: number | number[], min: number, max: number, help: string}[]}
 */
export const parameters = @PARAMETERS@;

/** @type {[string, URL][]} */
const textureFiles = [@TEXTURE_FILES@];

/** @type {Record<string, THREE.IUniform<THREE.Texture>>} */
const textures = {};

export const ready = Promise.all(textureFiles.map(([uniform, file]) => new Promise((resolve, reject) => {
    const texture = new THREE.TextureLoader().load(file.href, resolve, undefined, () => reject(new Error(`${file} did not load`)));
    texture.generateMipmaps = false;
    texture.minFilter = THREE.NearestFilter;
    textures[uniform] = {value: texture};
})));

/**
 * @typedef {object} Placement
 * @property {'uv' | 'solid'} [mapping] Wraps the flat texture round the mesh, or carves the mesh out of the solid one.
 * @property {number} [repeats] Scales the texture's positions.
 * @property {number} [bump] Scales the slopes that the light sees.
 * @property {boolean} [flipV] For a mesh whose v runs downwards, as glTF's does.
 */

export class LoomMaterial extends THREE.MeshStandardMaterial {
    /** @param {Placement & THREE.MeshStandardMaterialParameters} [options] */
    constructor({mapping = '@MAPPING@', repeats = 1, bump = 1, flipV = false, ...standard} = {}) {
        super({roughness: 1, metalness: 1, emissive: 0xffffff, ...blending, ...standard});
        /** @type {Record<string, THREE.IUniform<number | boolean | THREE.Color>>} */
        this.uniforms = {
            loom_host_solid: {value: mapping === 'solid'},
            loom_host_repeats: {value: repeats},
            loom_host_bump: {value: bump},
            loom_host_flipV: {value: flipV},
            loom_host_time: {value: 0},
        };
        for (const {uniform, value} of parameters)
            this.uniforms[uniform] = {value: Array.isArray(value) ? new THREE.Color().fromArray(value) : value};
    }

    get time() {
        return Number(this.uniforms.loom_host_time.value);
    }

    /** @param {number} seconds */
    set time(seconds) {
        this.uniforms.loom_host_time.value = seconds;
    }

    /**
     * @param {string} name
     * @param {THREE.ColorRepresentation} value
     */
    set(name, value) {
        const parameter = parameters.find(each => each.name === name);
        if (!parameter)
            throw new Error(`The material has no parameter called "${name}".`);
        this.uniforms[parameter.uniform].value = Array.isArray(parameter.value) ? new THREE.Color(value) : Number(value);
        return this;
    }

    /** @param {LoomMaterial} other */
    copy(other) {
        for (const [name, {value}] of Object.entries(other.uniforms))
            this.uniforms[name].value = value instanceof THREE.Color ? value.clone() : value;
        return super.copy(other);
    }

    // three.js would otherwise take every export for the same program.
    customProgramCacheKey() {
        return 'noiseloom-@DIGEST@';
    }

    /** @param {THREE.WebGLProgramParametersWithUniforms} shader */
    onBeforeCompile(shader) {
        Object.assign(shader.uniforms, this.uniforms, textures);
        shader.vertexShader = inserted(shader.vertexShader, vertexCode);
        shader.fragmentShader = inserted(shader.fragmentShader, fragmentCode);
    }
}

/**
 * @param {string} text
 * @param {Record<string, string>} additions Each goes before the line that is its key.
 */
function inserted(text, additions) {
    for (const [line, code] of Object.entries(additions)) {
        if (!text.includes(line))
            throw new Error(`The shaders of three.js r${THREE.REVISION} have no "${line}".`);
        text = text.replace(line, () => `${code}\n${line}`);
    }
    return text;
}

const source = /* glsl */ `
uniform bool loom_host_solid;
uniform float loom_host_repeats;
uniform float loom_host_bump;
uniform bool loom_host_flipV;
uniform float loom_host_time;

@DECLARATIONS@
@MATERIAL@`;

@HOOKS@
