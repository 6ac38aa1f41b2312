// The graphs that the hosts are given.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {load, noiseloom, options, write} from './workshop.mjs';

/**
 * @typedef {object} Subject
 * @property {string} name
 * @property {string} file
 * @property {string[]} channels Those to compare.
 * @property {boolean} [volume]
 * @property {boolean} [trial]
 * @property {string} [twin] The same graph with plain names, which draws the pictures that are wanted.
 * @property {string} [prefix]
 */

/** @typedef {Record<string, {type: string, inputs?: object}>} Nodes */

export const channels = ['base_color', 'normal', 'roughness', 'metallic', 'occlusion', 'emission', 'opacity'];

export const awkward = {
    title: '<img src=x onerror=alert(1)> v1.2 木 @TITLE@ &amp;',
    number: '</script><script>alert(1)</script> */ #error `${alert(1)}`',
    color: '木',
};

/** Text that means something to a language or a host, or that becomes the same once it is reduced to an identifier. */
export const hardWords = [
    '*/ #error', '// \\', '\n#error\n', 'a\u2028b', '</script>', '<!--<script>', '`${alert(1)}`', '"\'&lt;', '$&', '@MATERIAL@',
    '__proto__', 'constructor', 'class', 'gl_Position', 'GL_ES', 'float', 'uniform', 'main', 'cbuffer', 'real', 'TIME', 'ALPHA',
    'source_color', 'hint', 'instance', 'in', 'loom', 'LoomMaterial', 'node', 'param', 'host', 'time', '1', '..',
    'a__b', 'a b', 'aB', 'aB_2', '木', '林', 'unnamed', 'x'.repeat(2000), `${'x'.repeat(2000)}y`,
];

/** @type {(nodes: Nodes, groups?: object) => string} */
const graphText = (nodes, groups = {}) => JSON.stringify({format: 'noiseloom-graph', version: 1, groups, nodes});

/** @type {(text: string, inputs?: object, result?: string) => Nodes[string]} */
const formula = (text, inputs = {}, result = 'scalar') => ({type: 'formula.expression', inputs: {formula: text, result, ...inputs}});

function writePatch() {
    const {PNG} = /** @type {typeof import('pngjs')} */ (load('pngjs'));
    const image = new PNG({width: 7, height: 5});
    image.data.forEach((_, i) => (image.data[i] = i % 4 === 3 ? 255 : (i * i * 37) % 256));
    write('patch.png', PNG.sync.write(image));
}

/**
 * It sets every channel, reads the time, a table, an image and a wavelet tile, has fine detail, and is badly named.
 * @returns {Subject}
 */
function trial() {
    writePatch();
    const [amount, tint, noise] = [{from: 'float'}, {from: 'gl_Position'}, {from: '*/ #error'}];
    const nodes = {
        'float': {type: 'input.parameter', inputs: {name: awkward.number, value: 0.3, low: -1, high: 2, help: '"><b>\\'}},
        'gl_Position': {type: 'input.color_parameter', inputs: {name: awkward.color, value: '#d08030'}},
        '木': {type: 'input.parameter', inputs: {name: '__proto__', value: 0.25}},
        '*/ #error': {type: 'noise.perlin', inputs: {scale: 3}},
        '</script>': {type: 'noise.wavelet', inputs: {dimensions: 2, scale: 5}},
        'filter': {type: 'pattern.checker', inputs: {scale: 83.3}},
        'table': {type: 'pattern.cosines'},
        'image': {type: 'input.image', inputs: {file: 'patch.png'}},
        'source': formula('mix(image, tint, 0.5 + 0.4 * sin(9 * p.y + 5 * p.z + time)) * (0.6 + 0.4 * fine + 0.1 * waves)',
                          {image: {from: 'image'}, tint, fine: {from: 'filter'}, waves: {from: 'table'}}, 'color'),
        'relief': formula('0.1 * noise + 0.2 * amount * p.x * p.y', {noise, amount}),
        'rough': formula('0.5 + 0.5 * noise', {noise: {from: '</script>'}}),
        'metal': formula('smoothstep(-0.3, 0.3, noise - amount * 0.2)', {noise}),
        'open': formula('0.7 + least * sin(12 * p.x + 7 * p.y)', {least: {from: '木'}}),
        'glow': formula('tint * smoothstep(0.1, 0.6, noise)', {tint, noise}, 'color'),
        'clear': formula('0.8 + 0.2 * sin(20 * p.y + 3 * p.x)'),
        'out': {type: 'output.material', inputs: Object.fromEntries(Object.entries({
            base_color: 'source', height: 'relief', roughness: 'rough', metallic: 'metal', occlusion: 'open',
            emission: 'glow', opacity: 'clear'}).map(([input, from]) => [input, {from}]))},
    };
    const file = `${awkward.title}.loom.json`;
    write(file, graphText(nodes));
    return {name: 'trial', file, channels, trial: true};
}

/**
 * Each word names a node, a parameter and its help, and a group with its ports. A parameter that is mistaken for another
 * moves the whole picture by many levels.
 * @param {string[]} words
 */
function namedBy(words) {
    /** @type {[string, Nodes[string]][]} */
    const nodes = [['sum 0', {type: 'noise.value', inputs: {dimensions: 2, scale: 6}}]];
    const groups = words.map((word, i) => {
        const value = (i + 1) / 64;
        const [before, inner] = [{from: `sum ${i}`}, {from: `use ${i}`, output: word}];
        nodes.push([word, {type: 'input.parameter', inputs: {name: word, help: word, value}}],
                   [`use ${i}`, {type: 'group.instance', inputs: {group: word, [word]: {from: word}}}],
                   [`sum ${i + 1}`, formula(`before + ${i + 1} * (inner - ${value})`, {before, inner})]);
        return [word, {help: word, nodes: {
            [word]: {type: 'group.input', inputs: {name: word}},
            result: {type: 'group.output', inputs: {name: word, value: {from: word}}},
        }}];
    });
    nodes.push(['grey', formula('0.5 + 0.4 * sum', {sum: {from: `sum ${words.length}`}})],
               ['out', {type: 'output.material', inputs: {base_color: {from: 'grey'}}}]);
    return graphText(Object.fromEntries(nodes), Object.fromEntries(groups));
}

/** @returns {Subject} */
function names() {
    write('names.json', namedBy(hardWords));
    write('twin.json', namedBy(hardWords.map((_, i) => `plain ${i}`)));
    return {name: 'names', file: 'names.json', twin: 'twin.json', prefix: 'node', channels: ['base_color']};
}

/** What the trial is changed to, through each host's own means. */
export const change = {
    time: 1.5,
    number: 1.25,
    color: '#3060e0',
    flags: ['--set', `${awkward.number}=1.25`, '--set', `${awkward.color}=#3060e0`],
};

/** @returns {Subject[]} */
function library() {
    const place = fileURLToPath(new URL('../../resources/materials', import.meta.url));
    return fs.readdirSync(place).sort().map(name => {
        const file = path.join(place, name);
        const volume = /"output\.material".*"density": \{/.test(fs.readFileSync(file, 'utf8'));
        return {name: name.split('.')[0], file, channels: channels.slice(0, 3), volume};
    });
}

/** The files that nodes read, by the node's type. The table is large enough to become a texture. */
function nodeFiles() {
    const size = 17;
    const entries = Array.from({length: size ** 3}, (_, i) => [i % size, i / size % size, i / size ** 2].map((x, axis) => 0.5 + 0.5 * Math.sin(x / (axis + 2))));
    write('table.cube', `LUT_3D_SIZE ${size}\n${entries.map(entry => entry.map(x => x.toFixed(4)).join(' ')).join('\n')}\n`);
    writePatch();
    return /** @type {Record<string, string>} */ ({'input.image': 'patch.png', 'lut.cube': 'table.cube'});
}

/**
 * A graph for each type of node that computes anything. A noise feeds the node, and the sine of the sum of its outputs
 * is the colour, so that no output is lost above white or below black.
 * @returns {Subject[]}
 */
export function nodeSubjects() {
    /** @type {{type: string, inputs: {name: string, type: string, takes_wire: boolean}[], outputs: {name: string, type: string}[]}[]} */
    const catalogue = JSON.parse(noiseloom('nodes', '--json'));
    const files = nodeFiles();
    const fedNames = /^(source|value|color|distance|a|x|vector|red|hue|lightness|height|base_color|mask|factor)$/;
    return catalogue.filter(({type}) => !/^(canvas|group|output)\./.test(type)).map(({type, inputs, outputs}) => {
        const fed = inputs.filter(({name, type: kind, takes_wire}) => takes_wire && (kind === 'material' || fedNames.test(name)))
                        .map(({name, type: kind}) => [name, {from: kind === 'material' ? 'surface' : '0'}]);
        /** @type {Nodes} */
        const nodes = {node: {type, inputs: Object.fromEntries(type in files ? [...fed, ['file', files[type]]] : fed)}, 0: {type: 'noise.value'}};
        nodes.surface = {type: 'material.surface', inputs: {base_color: {from: '0'}, height: {from: '0'}}};
        outputs.forEach(({name, type: kind}, i) => {
            const output = {from: 'node', output: name};
            if (kind === 'material')
                nodes.parts = {type: 'material.split', inputs: {material: output}};
            nodes[i + 1] = formula('0.6 * a + b', {a: {from: `${i}`}, b: kind === 'material' ? {from: 'parts'} : output}, 'color');
        });
        nodes.wave = formula('0.5 + 0.4 * sin(2 * sum)', {sum: {from: `${outputs.length}`}}, 'color');
        nodes.out = {type: 'output.material', inputs: {base_color: {from: 'wave'}}};
        write(`${type}.json`, graphText(nodes));
        return {name: type, file: `${type}.json`, channels: ['base_color']};
    });
}

/**
 * The two graphs of our own, and then the whole library or a few of it.
 * @param {string[]} few
 */
export function subjects(few) {
    const all = [trial(), names(), ...library()];
    const wanted = options.only?.split(',') ?? (options.all ? all.map(({name}) => name) : ['trial', 'names', ...few]);
    return wanted.map(name => all.find(each => each.name === name) ?? assert.fail(`there is no material called ${name}`));
}
