namespace EmiField.Acquisition.Links;

/// <summary>A file that another logger is writing. What it held before is skipped, as nobody knows when those bytes came.</summary>
/// <remarks>The file is looked up by name each time, so one that is cut short or replaced is followed from its new start.</remarks>
internal sealed record FileAddress(string Path) : LinkAddress
{
    static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);

    long? position;

    public override bool CanSend => false;

    public override Task<Stream> OpenAsync(CancellationToken cancel)
    {
        if (!File.Exists(Path))
        {
            position = 0;
            throw new InputException($"{Path} does not exist. Start the logger that writes it, or correct the name.");
        }
        position ??= Length();
        return Task.FromResult<Stream>(new ReceivingStream(ReadAsync));
    }

    long Length() => (File.ResolveLinkTarget(Path, returnFinalTarget: true) as FileInfo ?? new(Path)).Length;

    async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        while (Length() == position)
            await Task.Delay(Poll, cancel);
        using var file = InputFile.Open(Path);
        file.Position = file.Length < position ? 0 : position.GetValueOrDefault();
        var count = file.Read(buffer.Span);
        position = file.Position;
        return count;
    }
}
