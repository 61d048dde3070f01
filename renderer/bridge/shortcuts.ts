import type { Command } from '../../app/api.ts';
import { COMMANDS } from '../../app/bridge/commands.ts';

const commands = Object.keys(COMMANDS) as Command[];
const onMac = navigator.userAgent.includes('Macintosh');

/** As people write it on this system, such as `Ctrl+O` or `⌘O`. Empty for a command that has none. */
export function shortcutLabel(command: Command): string {
  const { shortcut = '' } = COMMANDS[command];
  return onMac ? shortcut.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧') : shortcut.replace('CmdOrCtrl', 'Ctrl');
}

/** The key's place counts where the layout puts no Latin letter or digit there, as Cyrillic and French ones do. */
function keyName({ key, code }: KeyboardEvent): string {
  if (/^([a-z.]|\w{2,})$/i.test(key)) return key;
  return /^(?:Digit|Key)(\w)$/.exec(code)?.[1] ?? key;
}

export function commandOf(event: KeyboardEvent): Command | undefined {
  if (event.altKey || (onMac ? event.ctrlKey : event.metaKey)) return undefined;
  const modifiers = (event.ctrlKey || event.metaKey ? 'CmdOrCtrl+' : '') + (event.shiftKey ? 'Shift+' : '');
  const pressed = (modifiers + keyName(event)).toLowerCase();
  return commands.find((command) => COMMANDS[command].shortcut?.toLowerCase() === pressed);
}
