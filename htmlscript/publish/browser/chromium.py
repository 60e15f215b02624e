"""Finding and starting Chromium."""

import contextlib
import os
import platform
import shutil
from functools import partial

from playwright.async_api import Browser, Error, Playwright

from ..errors import BrowserError

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
)
_MAC_NAMES = ("Chromium", "Google Chrome", "Microsoft Edge")
_WINDOWS_FOLDERS = ("LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)")
_WINDOWS_NAMES = {
    "Chromium": "chrome.exe",
    "Google/Chrome": "chrome.exe",
    "Microsoft/Edge": "msedge.exe",
}
_UNWANTED_FEATURES = (
    # For each window, even a headless one, these load two pages that take a second to start.
    *("WebUIOmniboxAimPopup", "WebUIOmniboxPopup"),
    # Chromium reads only the last such list, so here is Playwright's own. These call home:
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying"),
    *("OptimizationHints", "PreconnectToSearch", "Translate", "msForceBrowserSignIn"),
    # And these get in its way:
    *("AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"),
    *("DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades"),
    *("PaintHolding", "SuppressFullscreenFromUnfocusedView", "TcpPortRandomizationWin"),
    *("ThirdPartyStoragePartitioning", "msEdgeUpdateLaunchServicesPreferredVersion"),
)
_HOW = (
    'Run "playwright install chromium", or install Chromium or Chrome and put it on PATH, '
    "or set HTMLSCRIPT_BROWSER to its path."
)


def find_browsers() -> list[str | None]:
    """The browsers to try, in order. None stands for the one in Playwright's store."""
    if chosen := os.environ.get("HTMLSCRIPT_BROWSER"):
        if found := shutil.which(os.path.expanduser(chosen)):
            return [found]
        raise BrowserError(f'HTMLSCRIPT_BROWSER is "{chosen}", which is not a program. {_HOW}')
    on_path = [shutil.which(name, path=folder) for name in _NAMES for folder in os.get_exec_path()]
    programs: dict[str, str] = {}
    for program in filter(None, [*on_path, *filter(os.path.isfile, _usual_places())]):
        programs.setdefault(os.path.realpath(program), program)
    return [*programs.values(), None]


def find_browser() -> str | None:
    """The first of them. A released name."""
    return find_browsers()[0]


def _usual_places() -> list[str]:
    """Where installers put a browser without adding it to PATH."""
    system = platform.system()
    if system == "Darwin":
        folders = ["/Applications", os.path.expanduser("~/Applications")]
        files = [f"{name}.app/Contents/MacOS/{name}" for name in _MAC_NAMES]
    elif system == "Windows":
        folders = [os.environ[name] for name in _WINDOWS_FOLDERS if name in os.environ]
        files = [f"{name}/Application/{program}" for name, program in _WINDOWS_NAMES.items()]
    else:
        return []
    return [os.path.join(folder, file) for file in files for folder in folders]


async def launch(playwright: Playwright) -> Browser:
    """The first browser that starts. Ubuntu's `chromium-browser` may only say to install a snap."""
    failures = []
    for path in find_browsers():
        try:
            return await _start(playwright, path)
        except Error as error:
            if path or "Executable doesn't exist" not in error.message:
                lines = error.message.splitlines()
                line = next((line for line in lines if "[err]" in line), lines[0])
                name = path or "Playwright's Chromium"
                failures.append(f"{name} did not start: {line.split('[err]')[-1].strip()}\n")
    raise BrowserError(
        f"{''.join(failures) or 'Drawing needs Chromium, and none was found. '}{_HOW}"
    )


async def _start(playwright: Playwright, path: str | None) -> Browser:
    args = [f"--disable-features={','.join(_UNWANTED_FEATURES)}"]
    start = partial(
        playwright.chromium.launch, executable_path=path, args=args, handle_sigint=False
    )
    # Chromium's sandbox does not work for root, nor in most containers.
    if not hasattr(os, "geteuid") or os.geteuid() != 0:
        with contextlib.suppress(Error):
            return await start(chromium_sandbox=True)
    return await start()
