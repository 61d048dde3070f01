/** The renderer's one way out, whichever host it runs in. */
import type { Bridge, Command, ServiceEvent } from '../../app/api.ts';
import type { DesktopPort } from '../../app/bridge/desktop.ts';
import { connectToServer } from './browser.ts';
import { connectToDesktop } from './desktop.ts';
import { createListeners } from './listeners.ts';
import { commandOf } from './shortcuts.ts';

export { shortcutLabel } from './shortcuts.ts';

const events = createListeners<ServiceEvent>();
const commands = createListeners<Command>();
const port = (window as { pukeko?: DesktopPort }).pukeko;
port?.listen(events.tell, commands.tell);

// A key that is handled here reaches neither the browser's own shortcuts nor the native menu, so it acts once.
function onKey(event: KeyboardEvent): void {
  const command = commandOf(event);
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) commands.tell(command);
}
window.addEventListener('keydown', onKey, { capture: true });

export const bridge: Bridge = {
  ...(port ? connectToDesktop(port) : connectToServer(events.tell)),
  onEvent: events.add,
  onCommand: commands.add,
};
