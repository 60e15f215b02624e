export { MIME_TYPE } from '../format/payload';
export { bundle } from './bundle';
export { setFallback } from './fallback';
export { audio, flowchart, mermaid, wavedrom } from './figures';
export { htmlScript } from './show';
export { install } from './install';
export type * from './types';
