/** The `html` member, parsed so that nothing in it runs or loads. */
export interface Html {
  head: Node[];
  body: Node[];
  bodyAttributes: Attr[];
  styles: (HTMLLinkElement | HTMLStyleElement)[];
  scripts: HTMLScriptElement[];
  importMaps: HTMLScriptElement[];
  /** Elements that load a picture, a sound or a film. */
  media: Element[];
}

const SCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/;

export function typeOf(script: Element): string {
  return (script.getAttribute('type') ?? '').trim().toLowerCase();
}

export function parseHtml(html: string): Html {
  if (!isDocument(html)) {
    const template = document.createElement('template');
    template.innerHTML = html;
    const { content } = template;
    return { head: [], body: [...content.childNodes], bodyAttributes: [], ...listed(content) };
  }
  const page = new DOMParser().parseFromString(html, 'text/html');
  page.querySelectorAll('noscript').forEach(node => node.remove());
  return {
    head: [...page.head.childNodes],
    body: [...page.body.childNodes],
    bodyAttributes: [...page.body.attributes],
    ...listed(page)
  };
}

function isDocument(html: string): boolean {
  let rest = html.trimStart();
  while (rest.startsWith('<!--') && rest.includes('-->')) {
    rest = rest.slice(rest.indexOf('-->') + 3).trimStart();
  }
  return /^<(!doctype|html|head|body)[\s>]/i.test(rest);
}

function listed(root: ParentNode): Pick<Html, 'styles' | 'scripts' | 'importMaps' | 'media'> {
  const scripts = [...root.querySelectorAll<HTMLScriptElement>('script:not([nomodule])')];
  return {
    styles: [...root.querySelectorAll<HTMLStyleElement>('link[rel~=stylesheet i][href], style')],
    scripts: scripts.filter(script => SCRIPT_TYPE.test(typeOf(script))),
    importMaps: scripts.filter(script => typeOf(script) === 'importmap'),
    media: [...root.querySelectorAll(':is(img, audio, video, source, track)[src]')]
  };
}
