import { traceColour } from '../kit/chart';
import { saveFile } from '../kit/files';
import { token } from '../kit/theme';
import { type DrawnLine, type Lane, SIDES } from './figure';
import { legendText } from './legend';
import { DASH, FAINT } from './paint';

const ROW = 20;
const GAP = 10;
const SWATCH = 18;

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (context === null) throw new Error('This browser cannot draw the picture.');
  context.font = `12px ${token('font')}`;
  context.textBaseline = 'middle';
  return context;
}

function paintSwatch(context: CanvasRenderingContext2D, line: DrawnLine, left: number, top: number): void {
  context.save();
  context.strokeStyle = traceColour(line.colour);
  context.globalAlpha = line.faint ? FAINT : 1;
  context.lineWidth = 2;
  context.setLineDash(line.dashed ? DASH : []);
  context.beginPath();
  context.moveTo(left, top);
  context.lineTo(left + SWATCH, top);
  context.stroke();
  context.restore();
}

/** Saves the lanes as they are on the screen, under a title and over their legend. */
export async function savePicture(title: string, figure: HTMLElement, lanes: readonly Lane[]): Promise<void> {
  const canvases = [...figure.querySelectorAll('canvas')];
  const { clientWidth: width, width: pixels } = canvases[0];
  const ratio = pixels / width;
  const picture = document.createElement('canvas');

  let [left, top] = [GAP, ROW + canvases.reduce((sum, canvas) => sum + canvas.clientHeight, 0) + ROW / 2];
  const entries = lanes
    .flatMap((lane) => SIDES.flatMap((side) => lane[side]))
    .map((line) => {
      const text = legendText(line, lanes);
      const length = SWATCH + contextOf(picture).measureText(text).width + 2 * GAP;
      if (left > GAP && left + length > width) [left, top] = [GAP, top + ROW];
      left += length;
      return { line, text, x: left - length, y: top };
    });

  picture.width = pixels;
  picture.height = (top + ROW) * ratio;
  const context = contextOf(picture);
  context.fillStyle = token('surface');
  context.fillRect(0, 0, picture.width, picture.height);
  canvases.reduce((y, canvas) => (context.drawImage(canvas, 0, y), y + canvas.height), Math.round(ROW * ratio));
  context.scale(ratio, ratio);
  context.fillStyle = token('text');
  context.fillText(title, GAP, ROW / 2 + 2);
  for (const { line, text, x, y } of entries) {
    paintSwatch(context, line, x, y);
    context.fillText(text, x + SWATCH + GAP / 2, y);
  }
  const blob = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve));
  if (blob === null) throw new Error('The picture is too large to save.');
  saveFile(`${title}.png`, blob, 'image/png');
}
