// One Chromium at a time, and a server on loopback for the scratch folder and the packages.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import {bytesOf, decode, side} from './pictures.mjs';
import {folder, load, options, scratch, toolPath} from './workshop.mjs';

/** @import {Browser, BrowserContextOptions, Page} from 'playwright-core' */
/** @typedef {{width: number, height: number, data: string, flip: boolean}} Texture */

/** @type {Record<string, string>} */
const types = {'.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm', '.png': 'image/png'};

// SwiftShader shares no code with the driver that draws the references. The system's driver compiles faster.
const drivers = {
    swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
    system: ['--use-angle=gl-egl', '--enable-gpu', '--ignore-gpu-blocklist', '--disable-gpu-compositing', '--disable-gpu-rasterization'],
};

/** @type {Browser | undefined} */
let browser;
/** @type {http.Server | undefined} */
let server;
let onlySystemDriver = false;

/** @type {(driver: keyof typeof drivers) => Promise<Browser>} */
async function start(driver) {
    const launched = await load('playwright-core').chromium.launch({
        executablePath: process.env.NOISELOOM_CHROMIUM ?? toolPath('chromium'),
        args: [...drivers[(options.all && !onlySystemDriver) || options.swiftshader ? 'swiftshader' : driver], '--disable-gpu-watchdog', '--disable-quic'],
        env: {...process.env, EGL_PLATFORM: 'surfaceless'},
        handleSIGTERM: false, // Or only the browser would end, and the trial go on.
    });
    server = http.createServer(({url = ''}, response) => {
        const name = new URL(url, 'http://localhost').pathname;
        fs.readFile(path.join(name.startsWith('/node_modules/') ? folder : scratch, name), (fault, bytes) => {
            response.writeHead(fault && name !== '/favicon.ico' ? 404 : 200, {'content-type': types[path.extname(name)] ?? 'text/plain'});
            response.end(bytes);
        });
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return launched;
}

export async function stopBrowser() {
    const closing = browser;
    server?.close();
    browser = server = undefined;
    await closing?.close();
}

/**
 * Keeps `--all` from choosing SwiftShader, which takes minutes over a material that was not written for a browser.
 * @param {() => Promise<void>} work
 */
export async function onSystemDriver(work) {
    onlySystemDriver = true;
    try {
        await work();
    } finally {
        onlySystemDriver = false;
    }
}

/**
 * A driver that never ends a compile takes its browser with it, and the next page starts another.
 * @param {() => unknown} work
 */
export async function inTime(work) {
    const patience = setTimeout(stopBrowser, 600e3);
    try {
        await work();
    } finally {
        clearTimeout(patience);
    }
}

/** @param {string} name */
export const served = name => `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server?.address()).port}/${name}`;

/**
 * Gives `work` a new page, and a check that the page has raised no error or dialog since the last one.
 * @param {BrowserContextOptions & {driver?: keyof typeof drivers}} settings
 * @param {(page: Page, expectQuiet: (harmless?: RegExp) => void) => Promise<void>} work
 */
export async function withPage({driver = 'system', ...settings}, work) {
    browser ??= await start(driver);
    const page = await browser.newPage({viewport: {width: side, height: side}, ...settings});
    page.setDefaultTimeout(600e3);
    /** @type {string[]} */
    const complaints = [];
    page.on('console', message => (message.type() === 'error' || /GL_INVALID|INVALID_/.test(message.text())) && complaints.push(message.text()));
    page.on('pageerror', fault => complaints.push(fault.message));
    page.on('dialog', dialog => complaints.push('a name was run as a script') && dialog.dismiss());
    const expectQuiet = (harmless = /^\[Godot\] \[\s+\d+ \|/) => {
        const heard = complaints.splice(0).filter(line => !harmless.test(line));
        assert.ok(heard.length === 0, heard.join('\n').slice(0, 2000));
    };
    try {
        await work(page, expectQuiet);
        expectQuiet();
    } finally {
        await page.close();
    }
}

/**
 * The rows of a PNG file in the scratch folder, for drawFragment().
 * @type {(file: string, firstRow: 'top' | 'bottom') => Texture}
 */
export function textureOf(file, firstRow) {
    const {width, height, data} = decode(fs.readFileSync(path.join(scratch, file)));
    return {width, height, data: data.toString('base64'), flip: firstRow === 'bottom'};
}

/**
 * Draws a fragment shader with plain WebGL 2, once for each set of uniforms.
 * @type {(source: string, textures: Record<string, Texture>, ...uniformSets: Record<string, number[]>[]) => Promise<Buffer[]>}
 */
export async function drawFragment(source, textures, ...uniformSets) {
    /** @type {string[]} */
    let pictures = [];
    await withPage({}, async page => {
        pictures = await page.evaluate(({source, textures, uniformSets, side}) => {
            const canvas = Object.assign(document.createElement('canvas'), {width: side, height: side});
            const gl = /** @type {WebGL2RenderingContext} */ (canvas.getContext('webgl2', {antialias: false, alpha: false}));
            const program = gl.createProgram();
            const corners = '#version 300 es\nvoid main() { gl_Position = vec4(4 * ivec2(gl_VertexID & 1, gl_VertexID >> 1) - 1, 0, 1); }';
            for (const text of [corners, source]) {
                const shader = /** @type {WebGLShader} */ (gl.createShader(text === source ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER));
                gl.shaderSource(shader, text);
                gl.compileShader(shader);
                if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS))
                    throw new Error(`${gl.getShaderInfoLog(shader)}`);
                gl.attachShader(program, shader);
            }
            gl.linkProgram(program);
            if (!gl.getProgramParameter(program, gl.LINK_STATUS))
                throw new Error(`${gl.getProgramInfoLog(program)}`);
            gl.useProgram(program);
            Object.entries(textures).forEach(([name, {width, height, data, flip}], unit) => {
                gl.activeTexture(gl.TEXTURE0 + unit);
                gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
                gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flip);
                const bytes = Uint8Array.from(atob(data), letter => letter.charCodeAt(0));
                gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
                gl.generateMipmap(gl.TEXTURE_2D);
                gl.uniform1i(gl.getUniformLocation(program, name), unit);
            });
            return uniformSets.map(uniforms => {
                for (const [name, value] of Object.entries(uniforms))
                    gl[value.length === 1 ? 'uniform1fv' : 'uniform3fv'](gl.getUniformLocation(program, name), value);
                gl.drawArrays(gl.TRIANGLES, 0, 3);
                return canvas.toDataURL();
            });
        }, {source, textures, uniformSets, side});
    });
    return pictures.map(bytesOf);
}
