namespace EmiField.Acquisition.Framing;

/// <summary>Cuts frames out of a byte stream. It takes a byte at a time, so how the stream was split cannot matter.</summary>
internal interface IFramer
{
    /// <summary>NMEA allows 82 bytes and receivers send over 100; a total station's line has some hundreds.</summary>
    const int LongestFrame = 1024;

    /// <summary>The text of the frame that just ended. If it is intact, its start mark and checksum are left off.</summary>
    string Text { get; }

    /// <summary>Whether a frame has begun and not yet ended.</summary>
    bool InFrame { get; }

    FrameEnd Push(byte value);

    /// <summary>Ends what has begun, as the stream has.</summary>
    FrameEnd Cut();
}

internal enum FrameEnd
{
    None,
    Intact,
    Damaged,
}
