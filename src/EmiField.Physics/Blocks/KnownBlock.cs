using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>What the interpreter says of a block: values to hold, and values to start from. The rest comes from the readings.</summary>
internal sealed class KnownBlock : Dictionary<BlockValue, Setting>
{
    public bool IsFree(BlockValue value) => !this.GetValueOrDefault(value).IsFixed;

    /// <summary>A guess, with every value that is given here in place of its own.</summary>
    public Block Over(Block guess) => BlockUnknowns.Make(value => this.GetValueOrDefault(value).Value ?? guess.Get(value));
}
