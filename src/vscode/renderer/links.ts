import { element } from '../../browser/dom';

/** A web view opens no tabs. VS Code follows a click on an HTML link in it, `command:` links too. */
export function followLink(href: string): boolean {
  const url = URL.canParse(href, document.baseURI) && new URL(href, document.baseURI);
  if (url && ['http:', 'https:', 'mailto:'].includes(url.protocol)) {
    const link = element('a', { href, hidden: true });
    document.body.append(link);
    link.click();
    link.remove();
  }
  return true;
}
