import flowchart from 'flowchart.js';
import Raphael from 'raphael';

Object.assign(globalThis, { flowchart, Raphael });
