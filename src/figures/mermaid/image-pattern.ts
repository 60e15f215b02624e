/** The address in an image shape, `A@{ img: "a.png" }`, or in a label's `<img src="a.png">`. */
export const IMAGE = /(@\{[^{}]{0,500}?\bimg:\s*["']|<img\b[^<>]{0,500}?\bsrc=["']?)([^"'<>\n]+)/g;
