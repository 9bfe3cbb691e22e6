import { INPUT_FOLDER, type Command } from './runner.ts';

/** Formats that hold their own media. Playlists, concat scripts and all else that names other files are left out. */
const DEMUXERS = [
  'aac,ac3,act,aiff,alaw,amr,amrnb,amrwb,ape,asf,au,avi,caf,codec2,dhav,dsf,dss,dts,dtshd,dv,eac3,flac,flv,g722,g723_1',
  'g729,gsm,gxf,iff,ilbc,ircam,live_flv,loas,matroska,mlp,mmf,mov,mp3,mpc,mpc8,mpeg,mpegts,mulaw,mxf,nistsphere,nsv',
  'nut,ogg,oma,qcp,rm,shn,sln,sox,swf,tak,truehd,tta,voc,w64,wav,wtv,wv,xwma',
].join();

/** Telephone formats with no header, which only their extension identifies. All others are known by their content. */
const HEADERLESS = /\.(al|ul|g722|g729|gsm|sln)$/i;

/** The arguments and the file that make a recording a command's input. The user's file name never reaches ffmpeg. */
export function mediaInput(file: File): Pick<Command, 'args' | 'inputs'> {
  const name = `media${HEADERLESS.exec(file.name)?.[0].toLowerCase() ?? ''}`;
  return {
    args: ['-protocol_whitelist', 'file', '-format_whitelist', DEMUXERS, '-i', `${INPUT_FOLDER}/${name}`],
    inputs: { [name]: file },
  };
}

/** Left alone, ffmpeg starts a broadcast's clock at the first stream in use. Any offset keeps it at the file's start. */
export const KEEP_FILE_CLOCK = ['-itsoffset', '0.000001'];
