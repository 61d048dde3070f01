/** Markdown as elements, built from marked's tokens. No text is ever read as HTML. */
import { lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { h, type VNodeChild } from 'vue';
import { anchorOf, placeOf, type Place } from './links.ts';
import { pictureAddress, type HelpPage } from './pages.ts';

const ENTITIES: Partial<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: '\u00a0' };
const WRAPPERS = { paragraph: 'p', blockquote: 'blockquote', list_item: 'li', strong: 'strong', em: 'em', del: 'del' };

export function renderPage(page: HelpPage, go: (place: Place) => void): VNodeChild[] {
  const all = (tokens: Token[]): VNodeChild[] => tokens.map((token) => one(token as MarkedToken));

  /** The app opens nothing outside itself, so a web address is spelt out to be copied. */
  function link({ href, text, tokens }: Tokens.Link): VNodeChild {
    const place = placeOf(href, page.name);
    if (!place) return /^https?:/.test(href) && text !== href ? [all(tokens), ` (${href})`] : all(tokens);
    const onClick = (event: Event) => {
      event.preventDefault();
      go(place);
    };
    return h('a', { href: `#${place.page}/${place.anchor}`, onClick }, all(tokens));
  }

  function table({ header, rows }: Tokens.Table): VNodeChild {
    const cell = ({ header, align, tokens }: Tokens.TableCell) =>
      h(header ? 'th' : 'td', { style: { textAlign: align } }, all(tokens));
    const line = (cells: Tokens.TableCell[]) => h('tr', cells.map(cell));
    const content = h('table', { class: 'table' }, [h('thead', line(header)), h('tbody', rows.map(line))]);
    return h('div', { class: 'table-frame', tabindex: 0 }, content);
  }

  function one(token: MarkedToken): VNodeChild {
    switch (token.type) {
      case 'paragraph':
      case 'blockquote':
      case 'list_item':
      case 'strong':
      case 'em':
      case 'del':
        return h(WRAPPERS[token.type], all(token.tokens));
      case 'heading':
        return h(`h${token.depth}`, { 'data-anchor': anchorOf(token.text), tabindex: -1 }, all(token.tokens));
      case 'list':
        return token.ordered ? h('ol', { start: token.start }, all(token.items)) : h('ul', all(token.items));
      case 'code':
        return h('pre', { tabindex: 0 }, h('code', token.text));
      case 'codespan':
        return h('code', token.text);
      case 'link':
        return link(token);
      case 'table':
        return table(token);
      case 'image':
        return h('img', { src: pictureAddress(token.href), alt: token.text });
      case 'br':
      case 'hr':
        return h(token.type);
      case 'text':
        return token.tokens ? all(token.tokens) : token.text.replace(/&(\w+);/g, (raw, name) => ENTITIES[name] ?? raw);
      case 'escape':
        return token.text;
      case 'html':
        return token.text.replace(/<!--.*?-->/gs, '');
      default:
        return null;
    }
  }

  return all(lexer(page.text));
}
