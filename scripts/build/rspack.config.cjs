// Otherwise each small module that the renderer and the extension share is loaded twice.
module.exports = { optimization: { splitChunks: { minSize: 1000 } } };
