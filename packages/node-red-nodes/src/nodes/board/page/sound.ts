import { byId, optionOf, say } from "./dom.js";

const GONG = { hz: [659, 523, 392, 659, 523, 392], stepSeconds: 0.5, ringSeconds: 1.4 };
const STORAGE_KEY = "selcall-board-sound";

/** Off until asked for. A browser makes no sound before its first touch, and the button says so. */
export class Sound {
  private context?: AudioContext;
  private readonly button = byId<HTMLButtonElement>("sound");
  private isWanted = optionOf("sound") === "1" || localStorage.getItem(STORAGE_KEY) === "1";

  constructor() {
    this.button.onclick = () => {
      this.isWanted = !this.isOn;
      localStorage.setItem(STORAGE_KEY, this.isWanted ? "1" : "0");
      this.wake();
    };
    document.addEventListener("click", () => this.wake());
    this.wake();
  }

  get isOn(): boolean {
    return this.isWanted && this.context?.state === "running";
  }

  gong(): void {
    const { context } = this;
    if (!context || !this.isOn) return;
    for (const [step, hz] of GONG.hz.entries()) {
      const [tone, level, start] = [
        context.createOscillator(),
        context.createGain(),
        context.currentTime + step * GONG.stepSeconds,
      ];
      tone.frequency.value = hz;
      level.gain.setValueAtTime(0.5, start).exponentialRampToValueAtTime(0.001, start + GONG.ringSeconds);
      tone.connect(level).connect(context.destination);
      tone.start(start);
      tone.stop(start + GONG.ringSeconds);
    }
  }

  private wake(): void {
    if (this.isWanted) {
      this.context ??= Object.assign(new AudioContext(), { onstatechange: () => this.draw() });
      void this.context.resume();
    }
    this.draw();
  }

  private draw(): void {
    const off = this.isWanted ? { en: "Tap for sound", de: "Für Ton antippen" } : { en: "Sound off", de: "Ton aus" };
    this.button.textContent = say(this.isOn ? { en: "Sound on", de: "Ton an" } : off);
    this.button.setAttribute("aria-pressed", String(this.isOn));
  }
}
