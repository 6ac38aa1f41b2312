// Tries exports in their hosts:
//     node run.mjs --program NOISELOOM --folder DIR [--all | --only NAME,NAME] [--swiftshader] [HOST...]
// DIR holds the packages of package.json, and receives every picture beside the one that was wanted.
import fs from 'node:fs';
import {inTime, onSystemDriver, stopBrowser} from './browser.mjs';
import {glsl, hlsl, unity} from './compilers.mjs';
import {withGodot} from './godot.mjs';
import {results} from './pictures.mjs';
import {nodeSubjects, subjects} from './subjects.mjs';
import {html, shadertoy, threejs, types} from './web.mjs';
import {Missing, options, scratch, wantedHosts} from './workshop.mjs';

/** @import {Subject} from './subjects.mjs' */
/** @typedef {(subject: Subject) => unknown} Attempt */

const skipped = 77; // For CTest.
let failures = 0;

/** @type {(fault: unknown) => string} */
const messageOf = fault => (fault instanceof Error ? fault.message : `${fault}`);

/** @type {(host: string, subject: Subject, attempt: Attempt) => Promise<boolean>} */
async function tryOne(host, subject, attempt) {
    const start = performance.now();
    try {
        await inTime(() => attempt(subject));
        console.log(`ran  ${subject.name} in ${host}, in ${((performance.now() - start) / 1000).toFixed(1)} s`);
        return true;
    } catch (fault) {
        if (fault instanceof Missing)
            throw fault;
        console.log(`FAIL ${subject.name} in ${host}: ${messageOf(fault)}`);
        ++failures;
        return false;
    }
}

/** @type {(host: string, list: Subject[], attempt: Attempt) => Promise<void>} */
async function tryEach(host, list, attempt) {
    for (const subject of list)
        await tryOne(host, subject, attempt);
}

/**
 * One engine serves until a subject fails, which may have left it in any state.
 * @type {(host: string, list: Subject[]) => Promise<void>}
 */
async function tryInGodot(host, list) {
    while (list.length > 0) {
        await withGodot(async attempt => {
            for (let sound = true; sound && list.length > 0; )
                sound = await tryOne(host, list.splice(0, 1)[0], attempt);
        });
    }
}

const nodes = () => (options.all && !options.only ? nodeSubjects() : []);

/** @type {(attempt: Attempt, few: string[]) => (host: string) => Promise<void>} */
const plain = (attempt, few) => host => tryEach(host, subjects(few), attempt);

/** @type {Record<string, (host: string) => Promise<void>>} */
const hosts = {
    glsl: plain(glsl, ['smoke-ball']),
    hlsl: host => onSystemDriver(() => tryEach(host, [...subjects(['granite']), ...nodes()], hlsl)),
    unity: plain(unity, ['smoke-ball']),
    types: host => tryEach(host, subjects(['smoke-ball']).filter(({trial, name}) => trial || name === 'smoke-ball'), types),
    shadertoy: plain(shadertoy, ['smoke-ball']),
    html: plain(html, []),
    threejs: plain(threejs, ['smoke-ball']),
    // The engine only compiles the nodes' graphs.
    godot: host => tryInGodot(host, [...subjects(['woven-cloth']), ...nodes().map(node => ({...node, channels: []}))]),
};

function summarise() {
    console.log('\n| host | compared | pictures | median | worst | median, moved by a pixel |\n|---|---|---|---|---|---|');
    /** @param {number[]} numbers */
    const median = numbers => numbers.sort((a, b) => a - b)[numbers.length >> 1].toFixed(2);
    const counted = options.all ? results.filter(({subject}) => !subject.trial && !subject.twin) : results;
    for (const group of new Set(counted.map(({host, kind}) => `${host} | ${kind}s`))) {
        const rows = counted.filter(({host, kind}) => `${host} | ${kind}s` === group);
        const worst = rows.reduce((a, b) => (a.error > b.error ? a : b));
        console.log(`| ${group} | ${rows.length} | ${median(rows.map(({error}) => error))} | ${worst.error.toFixed(2)}, ` +
                    `${worst.subject.name} | ${median(rows.map(({moved}) => moved))} |`);
    }
}

fs.rmSync(scratch, {recursive: true, force: true});
fs.mkdirSync(scratch, {recursive: true});
let missing = false;
for (const host of wantedHosts.length > 0 ? wantedHosts : Object.keys(hosts)) {
    try {
        await hosts[host](host);
    } catch (fault) {
        missing ||= fault instanceof Missing;
        failures += fault instanceof Missing ? 0 : 1;
        console.log(`${fault instanceof Missing ? 'SKIP' : 'FAIL'} ${host}: ${messageOf(fault)}`);
    }
    await stopBrowser();
}
summarise();
failures += results.filter(({passed}) => !passed).length;
console.log(`\n${failures} failed. The pictures are in ${scratch}`);
process.exitCode = failures > 0 ? 1 : missing ? skipped : 0;
