/** @typedef {{name: string, uniform: string, value: number | number[], min: number, max: number, help: string}} Parameter */

/**
 * @typedef {object} Control A row of the panel, whose value is held as text, as in the page's address.
 * @property {HTMLElement} row
 * @property {string} initial
 * @property {() => string} get
 * @property {(text: string) => void} set
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, properties, ...children) {
    const element = document.createElement(tag);
    Object.assign(/** @type {object} */ (element), /** @type {object} */ (properties));
    element.append(...children);
    return element;
}

/**
 * @param {string} title
 * @param {number} value
 * @param {number} min
 * @param {number} max
 * @returns {Control}
 */
function slider(title, value, min, max) {
    const input = make('input', {type: 'range', min: `${min}`, max: `${max}`, step: 'any'});
    const output = make('output', {});
    const show = () => (output.value = `${Number(input.valueAsNumber.toPrecision(3))}`);
    input.addEventListener('input', show);
    input.ariaLabel = title;
    /** @param {string} text */
    const set = text => {
        input.value = text;
        show();
    };
    set(`${value}`);
    return {row: make('label', {}, title, output, input), initial: input.value, get: () => input.value, set};
}

/**
 * @param {string} title
 * @param {number[]} color In linear light.
 * @returns {Control}
 */
function swatch(title, color) {
    const levels = color.map(part => 255 * Math.min(part < 0.0031308 ? 12.92 * part : 1.055 * part ** (1 / 2.4) - 0.055, 1));
    const initial = `#${levels.map(level => Math.round(Math.max(level, 0)).toString(16).padStart(2, '0')).join('')}`;
    const input = make('input', {type: 'color', value: initial});
    return {row: make('label', {}, title, input), initial, get: () => input.value, set: text => (input.value = text)};
}

/** @param {string} hex */
function linearColor(hex) {
    const levels = [1, 3, 5].map(start => parseInt(hex.slice(start, start + 2), 16) / 255);
    return levels.map(level => (level < 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
}

/**
 * Buttons side by side. The value is the index of the one that is down.
 * @param {string} title
 * @param {string[]} names
 * @param {number} initial
 * @returns {Control}
 */
function tabs(title, names, initial) {
    let chosen = initial;
    const buttons = names.map(name => make('button', {}, name));
    const row = make('div', {className: 'row tabs', role: 'group', ariaLabel: title}, ...buttons);
    /** @param {string} text */
    const set = text => {
        chosen = buttons[Number(text)] ? Number(text) : initial;
        buttons.forEach((button, index) => (button.ariaPressed = `${index === chosen}`));
    };
    buttons.forEach((button, index) => button.addEventListener('click', () => {
        set(`${index}`);
        row.dispatchEvent(new Event('input', {bubbles: true}));
    }));
    set(`${initial}`);
    return {row, initial: `${initial}`, get: () => `${chosen}`, set};
}

/**
 * @param {string} title
 * @param {string[]} names
 * @returns {Control}
 */
function menu(title, names) {
    const select = make('select', {}, ...names.map((name, index) => new Option(name, `${index}`)));
    /** @param {string} text */
    const set = text => (select.selectedIndex = names[Number(text)] ? Number(text) : 0);
    return {row: make('label', {}, title, select), initial: '0', get: () => select.value, set};
}

/**
 * @param {string} title
 * @returns {Control}
 */
function tick(title) {
    const input = make('input', {type: 'checkbox', checked: true});
    const get = () => (input.checked ? '1' : '0');
    return {row: make('label', {}, title, input), initial: '1', get, set: text => (input.checked = text !== '0')};
}

