import { devices } from 'playwright-core';

const { userAgent, viewport, isMobile, hasTouch } = devices['iPhone 13'];

/** An iPhone's name, screen and touch, for Chromium. The memory and the speed are still this machine's. */
export const PHONE = { userAgent, viewport, isMobile, hasTouch };
