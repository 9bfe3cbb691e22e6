declare module '@ffmpeg/ffmpeg/worker?untyped';
