// GLSL and HLSL in glslangValidator. HLSL is also translated back by SPIRV-Cross and drawn, which checks its arithmetic.
import assert from 'node:assert/strict';
import {drawFragment, textureOf} from './browser.mjs';
import {compare, flat, side} from './pictures.mjs';
import {change} from './subjects.mjs';
import {captured, execute, exported, read, toolPath, write} from './workshop.mjs';

/** @import {Subject} from './subjects.mjs' */

/** @param {string[]} args */
const validate = (...args) => execute(toolPath('glslangValidator'), args);

/** @type {(text: string, ...flags: string[]) => void} */
const validateHlsl = (text, ...flags) => {
    write('main.hlsl', text);
    validate('-D', '-V', '-S', 'frag', '-e', 'main', '--auto-map-bindings', ...flags, 'main.hlsl', '-o', 'main.spv');
};

/** @param {string} body */
const entry = body => `\nfloat4 main(float4 at : SV_Position) : SV_Target {\nfloat3 p = float3(at.xy / ${side}.0, 0.0);\n${body}\n}\n`;

/**
 * Draws what was last validated, once for each value of its uniform `shown`, or just once if it has none.
 * @type {(subject: Subject, firstRow: 'top' | 'bottom', count?: number) => Promise<Buffer[]>}
 */
function drawHlsl(subject, firstRow, count) {
    const glsl = execute(toolPath('spirv-cross'), ['main.spv', '--es', '--version', '300', '--glsl-emit-ubo-as-plain-uniforms'])
        .replace('precision mediump', 'precision highp');
    const samplers = [...glsl.matchAll(/uniform highp sampler2D (SPIRV_Cross_Combined(\w+?)SPIRV_Cross_DummySampler);/g)];
    if (subject.trial)
        assert.equal(samplers.length, 2);
    const textures = Object.fromEntries(samplers.map(([, name, file]) => [name, textureOf(`${file.replace('bound_', '')}.png`, firstRow)]));
    if (count === undefined)
        return drawFragment(glsl, textures, {});
    const shown = `${captured(glsl, /^uniform _Global (\w+);/m)}.shown`;
    return drawFragment(glsl, textures, ...Array.from({length: count}, (_, i) => ({[shown]: [i]})));
}

/** @type {(color: string, mix?: string, vector?: string) => string} */
const encoded = (color, mix = 'lerp', vector = 'float3') =>
    `${mix}(12.92 * ${color}, 1.055 * pow(${color}, ${vector}(1.0, 1.0, 1.0) / 2.4) - 0.055, step(0.0031308, ${color}))`;

/**
 * Two exports share one shader: the first gives its colour, and the second its normal.
 * @param {Subject} subject
 */
export async function glsl(subject) {
    const body = `${exported(subject, 'glsl', 'oak.glsl', 'oak')}${exported(subject, 'glsl', 'elm.glsl', 'elm')}
        uniform float showsNormal;
        out vec4 result;
        void main() {
            vec3 p = vec3(gl_FragCoord.xy / ${side}.0, 0.0);
            OakMaterial oak = oak_material(p, dFdx(p), dFdy(p), 0.0);
            vec3 normal = elm_bumpedNormal(vec3(0.0, 0.0, 1.0), elm_material(p, dFdx(p), dFdy(p), 0.0).heightGradient);
            result = vec4(mix(${encoded('oak.baseColor', 'mix', 'vec3')}, 0.5 + 0.5 * normal, showsNormal), 1.0);
        }`;
    write('core.frag', `#version 330 core\n${body}`);
    write('es.frag', `#version 300 es\nprecision highp float;\nprecision highp int;\n${body}`);
    validate('-l', 'core.frag');
    validate('-l', 'es.frag');
    if (!subject.trial)
        return;
    write('broken.frag', read('es.frag').replace('= elm_bumpedNormal(', '= absent('));
    assert.throws(() => validate('broken.frag'), /absent/);
    const textures = [...body.matchAll(/^uniform sampler2D (\w+);/gm)].map(([, name]) => [name, textureOf(`${name}.png`, 'bottom')]);
    const saved = [...body.matchAll(/^uniform \w+ (\w+); \/\/ (?:vec3\()?(.*?)\)?, from/gm)].map(([, name, value]) => [name, value.split(',').map(Number)]);
    const [color, normal] = await drawFragment(read('es.frag'), Object.fromEntries(textures), Object.fromEntries(saved), {showsNormal: [1]});
    compare('glsl', subject, 'base_color', color, flat('base_color'));
    compare('glsl', subject, 'normal', normal, flat('normal'));
}

/** @param {Subject} subject */
export async function hlsl(subject) {
    exported(subject, 'hlsl', 'oak.hlsl', 'oak');
    exported(subject, 'hlsl', 'elm.hlsl', 'elm');
    validateHlsl(`#include "oak.hlsl"\n#include "elm.hlsl"\n#include "oak.hlsl"${entry(`
        OakMaterial oak = oak_material(p, ddx(p), ddy(p), 0.0);
        return float4(elm_bumpedNormal(oak.baseColor, elm_material(p, p, p, 0.0).heightGradient), 1.0);`)}`, '-Od');
    /** @type {Record<string, string>} */
    const special = {base_color: encoded('m.baseColor'), emission: encoded('m.emission'),
                     normal: '0.5 + 0.5 * oak_bumpedNormal(float3(0, 0, 1), m.heightGradient * float3(1, 1, 0))'};
    const channels = subject.volume ? ['base_color', 'emission', 'density'] : subject.channels;
    const choices = channels.map((name, i) => `if (shown >= ${i}.0) color = ${special[name] ?? `m.${name}`};`);
    validateHlsl(`#define NOISELOOM_PARAMETER static\n#include "oak.hlsl"\nuniform float shown;${entry(`
        OakMaterial m = oak_material(p, ddx(p), ddy(p), 0.0);
        float3 color = 0.0;
        ${choices.join('\n')}
        return float4(color, 1.0);`)}`);
    const pictures = await drawHlsl(subject, 'top', channels.length);
    channels.forEach((name, i) => compare('hlsl', subject, name, pictures[i], flat(name)));
}

/**
 * Calls the functions as their heading says, after what Unity's own headers define.
 * @param {Subject} subject
 */
export async function unity(subject) {
    const text = exported(subject, 'unity', 'unity.hlsl', 'loom');
    const ports = [...text.matchAll(/^\/\/ +in_\w+ \((Float|Vector 3|Texture 2D)\), from (.*)$/gm)];
    let head = '#define real half\n#define fixed half\nstruct UnityTexture2D { Texture2D tex; };\n#include "unity.hlsl"\n';
    let body = 'float3 color, normal, glow; float metal, smooth, open, alpha;\n';
    const inputs = ports.map(([, type, source], i) => {
        if (type === 'Texture 2D') {
            head += `Texture2D bound_${source.replace('.png', '')};\n`;
            body += `UnityTexture2D texture${i}; texture${i}.tex = bound_${source.replace('.png', '')};\n`;
            return `texture${i}`;
        }
        return type === 'Float' ? captured(source, /of (\S+),/) : 'float3(0.029557, 0.116971, 0.745404)'; // change.color
    });
    const given = [change.time, ...inputs].join(', ');
    const outputs = 'color, normal, metal, smooth, glow, open, alpha';
    body += subject.volume ? `LoomVolume_float(p, -p, p, ${given}, color, alpha);`
                           : `LoomSolid_float(p, p, ${given}, ${outputs});\nLoomFlat_float(p.xy, ${given}, ${outputs});`;
    validateHlsl(head + entry(`${body}\nreturn float4(${encoded('color')}, ${subject.volume ? 'alpha' : 'smooth'});`), ...(subject.trial ? [] : ['-Od']));
    if (!subject.trial)
        return;
    const [picture] = await drawHlsl(subject, 'bottom');
    compare('unity', subject, 'base_color', picture, [...flat('base_color'), '--time', `${change.time}`, ...change.flags.slice(2)]);
}
