/** @typedef {{uniform: string, width: number, height: number, deflated: string}} PackedTexture */
/** @typedef {Map<string, number | number[]>} Values By the name of each uniform. */

/** Draws the page's shader over a canvas. */
class Painter {
    /** @param {HTMLCanvasElement} canvas */
    constructor(canvas) {
        const gl = canvas.getContext('webgl2', {alpha: false, antialias: false, depth: false, preserveDrawingBuffer: true});
        if (!gl)
            throw new Error('This page needs a browser with WebGL 2.');
        this.gl = gl;
        this.program = gl.createProgram();
    }

    /**
     * @param {string} source
     * @param {PackedTexture[]} textures
     */
    async prepare(source, textures) {
        const {gl, program} = this;
        const corners = `#version 300 es
            void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;
        const shaders = [corners, source].map((text, index) => {
            const shader = /** @type {WebGLShader} */ (gl.createShader(index ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER));
            gl.shaderSource(shader, text);
            gl.compileShader(shader);
            gl.attachShader(program, shader);
            return shader;
        });
        gl.linkProgram(program);
        const parallel = gl.getExtension('KHR_parallel_shader_compile');
        do
            await new Promise(requestAnimationFrame);
        while (parallel && !gl.getProgramParameter(program, parallel.COMPLETION_STATUS_KHR));
        if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
            const log = gl.getShaderInfoLog(shaders[1]) || gl.getProgramInfoLog(program);
            throw new Error(`The graphics driver refused the shader.\n${log}`);
        }
        gl.useProgram(program);
        for (const [unit, texture] of textures.entries())
            await this.bind(texture, unit);
    }

    /**
     * The texels are plain bytes, which no browser's colour management can touch.
     * @param {PackedTexture} texture
     * @param {number} unit
     */
    async bind({uniform, width, height, deflated}, unit) {
        const {gl} = this;
        const packed = new Blob([Uint8Array.from(atob(deflated), letter => letter.charCodeAt(0))]);
        const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer();
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
        gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB8, width, height, 0, gl.RGB, gl.UNSIGNED_BYTE, new Uint8Array(bytes));
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
        gl.uniform1i(gl.getUniformLocation(this.program, uniform), unit);
    }

    /**
     * Resolves once the picture is drawn, so that a slow graphics card never gets a queue of them.
     * @param {number} width
     * @param {number} height
     * @param {Values} values
     */
    async draw(width, height, values) {
        const {gl, program} = this;
        if (gl.canvas.width !== width || gl.canvas.height !== height)
            Object.assign(gl.canvas, {width, height});
        gl.viewport(0, 0, width, height);
        gl.uniform2f(gl.getUniformLocation(program, 'pageSize'), width, height);
        for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); ++index) {
            const {name, type} = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(program, index));
            const location = gl.getUniformLocation(program, name);
            const value = values.get(name);
            if (Array.isArray(value))
                gl.uniform3fv(location, value);
            else if (value !== undefined)
                gl[type === gl.FLOAT ? 'uniform1f' : 'uniform1i'](location, value);
        }
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        const fence = /** @type {WebGLSync} */ (gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0));
        gl.flush();
        do
            await new Promise(requestAnimationFrame);
        while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
        gl.deleteSync(fence);
    }
}

