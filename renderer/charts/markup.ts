/** Text as it must be written in HTML or SVG, between tags or in an attribute. Control characters become blanks. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`).replace(/[^\P{Cc}\n\t]/gu, ' ');
}
