/** What htmlscript/publish/pages/names.py runs, in an engine that has no DOM. */

import { namesInFile, namesInPayload } from './payload';
import { vendoredFor } from './vendored';

Object.assign(globalThis, { namesInFile, namesInPayload, vendoredFor });
