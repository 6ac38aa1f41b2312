/** @param {string} selector */
function find(selector) {
    return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** @type {{parameters: Parameter[], textures: PackedTexture[], solid: boolean, volume: boolean}} */
const description = JSON.parse(find('#description').textContent ?? '');
const canvas = /** @type {HTMLCanvasElement} */ (find('canvas'));
const home = {yaw: 0, pitch: 0.25, zoom: 1, time: 0};
const camera = {...home};
let playing = !matchMedia('(prefers-reduced-motion: reduce)').matches;
let changed = true;

/** By the names of the members of the shader's Turntable. */
const scene = {
    shape: tabs('Shape', ['Sphere', 'Cube', 'Flat', 'Ground'], 0),
    light: tabs('Light', ['Studio', 'Outdoor', 'Dusk'], 0),
    solid: tabs('Mapping', ['Wrapped', 'Carved'], Number(description.solid)),
    channel: menu('Show', ['Lit', 'Base colour', 'Emission', 'Roughness', 'Metallic', 'Occlusion', 'Normal']),
    repeats: slider('Repeats', 1, 0.25, 8),
    bump: slider('Bump', 1, 0, 3),
    filtered: tick('Filtering'),
};

const parameters = description.parameters.map(parameter => {
    const {name, value, min, max, help} = parameter;
    const title = name.replaceAll('_', ' ').replace(/^./u, letter => letter.toUpperCase());
    const control = Array.isArray(value) ? swatch(title, value) : slider(title, value, min, max);
    control.row.title = help;
    return {...parameter, control};
});

/** By their keys in the page's address. */
const controls = new Map(Object.entries(scene));
for (const {uniform, control} of parameters)
    controls.set(uniform, control);

function uniformValues() {
    /** @type {Values} */
    const values = new Map();
    for (const [name, control] of Object.entries(scene))
        values.set(`pageTable.${name}`, Number(control.get()));
    for (const [name, value] of Object.entries(camera))
        values.set(`pageTable.${name}`, value);
    // A colour that has not been touched keeps more than a swatch can hold.
    for (const {uniform, value, control} of parameters) {
        const text = control.get();
        values.set(uniform, text === control.initial ? value : Array.isArray(value) ? linearColor(text) : Number(text));
    }
    return values;
}

/**
 * @param {number} yaw
 * @param {number} pitch
 * @param {number} zoom
 */
function moveCamera(yaw, pitch, zoom) {
    const shape = Number(scene.shape.get());
    camera.yaw += yaw;
    camera.pitch = Math.min(Math.max(camera.pitch + pitch, shape === 3 ? 0.05 : -1.5), 1.5);
    // The camera stays outside an object.
    camera.zoom = Math.min(Math.max(camera.zoom * zoom, 0.1), shape < 2 ? 3 : 200);
    changed = true;
}

/** @param {string} address */
function restore(address) {
    const saved = new URLSearchParams(address);
    for (const [key, control] of controls)
        control.set(saved.get(key) ?? control.initial);
    moveCamera(0, 0, 1);
}

function remember() {
    const moved = [...controls].filter(([, control]) => control.get() !== control.initial);
    history.replaceState(null, '', `#${new URLSearchParams(moved.map(([key, control]) => [key, control.get()]))}`);
}

/** @param {boolean} on */
function play(on) {
    playing = on;
    find('#play').textContent = on ? 'Pause' : 'Play';
}

function followPointers() {
    /** @type {Map<number, PointerEvent>} */
    const held = new Map();
    canvas.onpointerdown = event => {
        canvas.setPointerCapture(event.pointerId);
        held.set(event.pointerId, event);
    };
    canvas.onlostpointercapture = event => held.delete(event.pointerId);
    canvas.onpointermove = event => {
        const before = held.get(event.pointerId);
        if (!before)
            return;
        held.set(event.pointerId, event);
        const other = [...held.values()].find(finger => finger !== event);
        if (other)
            moveCamera(0, 0, Math.hypot(event.x - other.x, event.y - other.y) / (Math.hypot(before.x - other.x, before.y - other.y) || 1));
        else
            moveCamera(0.006 * (before.x - event.x), 0.006 * (event.y - before.y), 1);
    };
    canvas.addEventListener('wheel', event => {
        event.preventDefault();
        moveCamera(0, 0, Math.exp(-0.0012 * event.deltaY));
    }, {passive: false});
    canvas.onkeydown = ({key}) => {
        const sign = (/** @type {string} */ less, /** @type {string} */ more) => Number(key === more) - Number(key === less);
        moveCamera(0.1 * sign('ArrowRight', 'ArrowLeft'), 0.1 * sign('ArrowUp', 'ArrowDown'), 1.1 ** sign('-', '+'));
    };
}

function buildPanel() {
    find('#parameters').append(...parameters.map(({control}) => control.row));
    find('#parameters').hidden = parameters.length === 0;
    find('#scene').append(...Object.values(scene).map(({row}) => row));
    find('#scene').hidden = description.volume;
    let remembering = 0;
    find('aside').oninput = () => {
        moveCamera(0, 0, 1);
        clearTimeout(remembering);
        remembering = setTimeout(remember, 300);
    };
    find('#play').onclick = () => play(!playing);
    find('#reset').onclick = () => {
        Object.assign(camera, home);
        restore('');
        remember();
    };
    onhashchange = () => restore(location.hash.slice(1));
    play(playing);
}

/**
 * While anything moves, the picture has as many pixels as can be drawn smoothly. At rest it has them all.
 * @param {Painter} painter
 */
async function animate(painter) {
    let scale = 0.5;
    let sharp = false;
    let saving = false;
    find('#save').onclick = () => (saving = true);
    for (let before = performance.now(), lastMove = 0; ; ) {
        const now = performance.now();
        const seconds = Math.min(now - before, 250) / 1000;
        before = now;
        if (playing) {
            camera.time += seconds;
            moveCamera(-0.2 * seconds, 0, 1);
        }
        const moving = changed && !saving;
        if (!moving && !saving && (sharp || now < lastMove + 150)) {
            await new Promise(requestAnimationFrame);
            continue;
        }
        changed = false;
        const density = devicePixelRatio * (moving ? scale : 1);
        const [width, height] = [canvas.clientWidth, canvas.clientHeight].map(side => Math.max(Math.round(side * density), 1));
        canvas.ariaBusy = 'true';
        await painter.draw(width, height, uniformValues());
        lastMove = performance.now();
        sharp = !moving || scale === 1;
        canvas.ariaBusy = `${!sharp}`;
        find('#status').hidden = !painter.gl.isContextLost();
        if (moving) {
            scale = Math.min(Math.max(scale * (lastMove - now > 70 ? 0.8 : lastMove - now < 40 ? 1.05 : 1), 0.15), 1);
        } else if (saving) {
            saving = false;
            make('a', {href: canvas.toDataURL(), download: `${document.title}.png`}).click();
        }
    }
}

/** @param {string} message */
function report(message) {
    Object.assign(find('#status'), {hidden: false, textContent: message});
}

buildPanel();
followPointers();
restore(location.hash.slice(1));
new ResizeObserver(() => (changed = true)).observe(canvas);
canvas.addEventListener('webglcontextlost', () => report('The graphics driver gave up. Reload the page to try again.'));
try {
    const painter = new Painter(canvas);
    await painter.prepare(find('#shader').textContent ?? '', description.textures);
    await animate(painter);
} catch (error) {
    if (!canvas.getContext('webgl2')?.isContextLost())
        report(error instanceof Error ? error.message : `${error}`);
}
