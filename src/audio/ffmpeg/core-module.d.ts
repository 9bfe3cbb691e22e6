declare module '@ffmpeg/core' {
  export default function createFfmpegCore<Core>(options: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
  }): Promise<Core>;
}
