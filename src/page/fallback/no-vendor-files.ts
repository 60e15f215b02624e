/** Stands in for runtime/script/vendor/files.ts, since these front ends serve no vendor folder. */

export { Files as VendorFiles } from '../../runtime/script/files';
