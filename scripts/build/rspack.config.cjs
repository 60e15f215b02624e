// At the default, the modules that the renderer and the extension share are loaded twice. Much
// lower, a first output waits for a dozen tiny files.
module.exports = { optimization: { splitChunks: { minSize: 8000 } } };
