import { createLink } from './model';
import { createSession } from './session';
import { runWidget } from './widget';

const library = { createSession, createLink, runWidget };

export type StateLibrary = typeof library;

Object.assign(document.currentScript!, { library });
