import { render } from 'preact';
import type { PageState } from '../protocol.js';
import { App } from './app.js';
import { host } from './host.js';

window.addEventListener('message', ({ data }: MessageEvent<PageState>) => render(<App {...data} />, document.getElementById('page')!));
host.postMessage({ kind: 'ready' });
