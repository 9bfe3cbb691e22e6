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
  // ffmpeg would take these two for 44.1 kHz.
  const rate = /\.[au]l$/.test(name) ? ['-sample_rate', '8000'] : [];
  return {
    args: [...rate, '-protocol_whitelist', 'file', '-format_whitelist', DEMUXERS, '-i', `${INPUT_FOLDER}/${name}`],
    inputs: { [name]: file },
  };
}

/**
 * Input options that keep the recording's own clock. Left alone, ffmpeg closes gaps of over 10 s in Ogg and broadcast
 * streams, and starts their clock at the first stream in use; any offset, however small, stops the latter.
 */
export const KEEP_FILE_CLOCK = ['-dts_delta_threshold', '3600', '-itsoffset', '0.000001'];
