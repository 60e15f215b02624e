export { MIME_TYPE } from '../format/payload';
