import { isRightToLeft } from '../../transcript/writing.ts';

export interface Caption {
  start: number;
  end: number;
  lines: { text: string; colour: string }[];
}

export interface CaptionStyle {
  size: keyof typeof FONT_SHARES;
  position: 'bottom' | 'top';
  /** Chooses between the Chinese and Japanese forms of a character. */
  language: string;
}

export interface Size {
  width: number;
  height: number;
}

/** The font's size as a share of the picture's shorter side. */
const FONT_SHARES = { small: 0.04, medium: 0.052, large: 0.07 };
const LINE_EMS = 1.45;
const PADDING_EMS = 0.35;
const MARGIN_SHARE = 0.05;
const BACKGROUND = '#000000cc';

function fontPixels(frame: Size, style: CaptionStyle): number {
  return FONT_SHARES[style.size] * Math.min(frame.width, frame.height);
}

/** The strip of the picture that captions of up to `lineCount` lines can cover. Its edges are even, as video needs. */
export function captionBand(frame: Size, style: CaptionStyle, lineCount: number): { top: number; height: number } {
  const wanted = frame.height * MARGIN_SHARE + lineCount * LINE_EMS * fontPixels(frame, style);
  const height = Math.min(frame.height, 2 * Math.ceil(wanted / 2 + 1));
  return { top: style.position === 'top' ? 0 : frame.height - height, height };
}

/** Draws a caption where it belongs on a frame. The browser's own fonts and shaping serve every script. */
export function drawCaption(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  frame: Size,
  style: CaptionStyle,
  lines: Caption['lines'],
): void {
  const useFont = (pixels: number): string => (context.font = `600 ${pixels}px system-ui, sans-serif`);
  Object.assign(context, { lang: style.language, textAlign: 'center', textBaseline: 'middle' });
  const fullSize = fontPixels(frame, style);
  useFont(fullSize);
  const widest = Math.max(...lines.map(({ text }) => context.measureText(text).width)) + 2 * PADDING_EMS * fullSize;
  const size = fullSize * Math.min(1, (frame.width * (1 - MARGIN_SHARE)) / widest);
  useFont(size);

  const lineHeight = Math.floor(size * LINE_EMS);
  const margin = Math.floor(frame.height * MARGIN_SHARE);
  const top = style.position === 'top' ? margin : frame.height - margin - lines.length * lineHeight;
  context.fillStyle = BACKGROUND;
  lines.forEach(({ text }, index) => {
    const width = context.measureText(text).width + 2 * PADDING_EMS * size;
    context.fillRect((frame.width - width) / 2, top + index * lineHeight, width, lineHeight);
  });
  lines.forEach(({ text, colour }, index) => {
    context.fillStyle = colour;
    context.direction = isRightToLeft(text) ? 'rtl' : 'ltr';
    context.fillText(text, frame.width / 2, top + (index + 0.53) * lineHeight);
  });
}
