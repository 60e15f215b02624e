import { element } from '../../browser/dom';

/** A web view opens no tabs. VS Code follows a click on an HTML link in it, `command:` links too. */
export function followLink(href: string): boolean {
  if (['http:', 'https:', 'mailto:'].includes(protocolOf(href))) {
    const link = element('a', { href, hidden: true });
    document.body.append(link);
    link.click();
    link.remove();
  }
  return true;
}

function protocolOf(href: string): string {
  try {
    return new URL(href, document.baseURI).protocol;
  } catch {
    return '';
  }
}
