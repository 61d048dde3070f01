/** Electron's security checklist, and the ban on the network. The fuses are in build/package.ts. */
import { app, protocol, type Session, type WebContents } from 'electron';
import { SECURITY_HEADERS, type Page } from '../page.ts';

const SCHEME = 'pukeko';
export const PAGE_URL = `${SCHEME}://app/`;
const ALLOWED = [PAGE_URL, 'data:', 'blob:', ...(app.isPackaged ? [] : ['devtools:'])];

function lockSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  // With a language set, Chromium downloads its dictionary even while spell-checking is off.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !ALLOWED.some((start) => url.startsWith(start)) }),
  );
  session.on('will-download', (event) => event.preventDefault());
}

function lockContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}

/** Must be called before the app is ready. */
export function lockDown(): void {
  // These two cover what Chromium would do outside any page, such as looking for a proxy.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('session-created', lockSession);
  app.on('web-contents-created', (_event, contents) => lockContents(contents));
}

export function servePage(page: Page): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await page(new URL(url).pathname) : undefined;
    if (!file) return new Response('Not found.', { status: 404, headers: SECURITY_HEADERS });
    return new Response(file.body, { headers: { ...SECURITY_HEADERS, 'Content-Type': file.type } });
  });
}
