import js from '@eslint/js';
import globals from 'globals';

// The host tests run in Node.js, and send some of their functions to a browser.
export default [js.configs.recommended, {languageOptions: {globals: {...globals.node, ...globals.browser}}}];
