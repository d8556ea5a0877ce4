using AoBci.Core;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>The computer's usual sound output. It is opened before the session, so that a beep starts without delay.</summary>
internal sealed unsafe class SdlSpeaker : ISpeaker
{
    private const int RateHz = 48000;
    private const double ToneHz = 880;
    private const double ToneSeconds = 0.2;
    private const double RampSeconds = 0.01;

    private static readonly float[] Tone =
    [
        .. Enumerable.Range(0, (int)(ToneSeconds * RateHz)).Select(sample => (double)sample / RateHz)
            .Select(time => (float)(0.3 * Math.Min(1, Math.Min(time, ToneSeconds - time) / RampSeconds) * Math.Sin(Math.Tau * ToneHz * time))),
    ];

    private readonly SDL_AudioStream* _stream;

    /// <exception cref="InputException">There is no sound output.</exception>
    public SdlSpeaker()
    {
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        var format = new SDL_AudioSpec { format = SDL_AudioFormat.SDL_AUDIO_F32LE, channels = 1, freq = RateHz };
        _stream = SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_AUDIO) ? SDL_OpenAudioDeviceStream(SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK, &format, null, 0) : null;
        if (_stream is null || !SDL_ResumeAudioStreamDevice(_stream))
        {
            var cause = SDL_GetError();
            Dispose();
            throw new InputException($"There is no sound output for the beep ({cause}). Connect a speaker to the station, or take the beep out of the protocol.");
        }
    }

    public static string Driver => SDL_GetCurrentAudioDriver() ?? "";

    public void Beep()
    {
        fixed (float* samples = Tone)
        {
            SDL_PutAudioStreamData(_stream, (nint)samples, sizeof(float) * Tone.Length);
        }
    }

    public void Dispose()
    {
        SDL_DestroyAudioStream(_stream);
        SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_AUDIO);
    }
}
