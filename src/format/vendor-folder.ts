export const VENDOR_FOLDER = 'htmlscript-vendor';
export const LOCK_FILE = 'lock.json';
