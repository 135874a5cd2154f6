using System.Text.RegularExpressions;

namespace EmiField.EndToEnd.Tests.Settings;

public sealed class HelpTests : IDisposable
{
    readonly Scratch scratch = new();

    [Fact]
    public void Every_command_has_examples_and_the_manual_has_all_its_flags()
    {
        var manual = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "settings.md"));
        var commands = Found(Emifield.Run(scratch.Folder).Succeeded().Output.Split("Commands:")[1].Split("Examples:")[0], "^  ([a-z]+)");
        Assert.Contains("init", commands);
        Assert.All(commands, command =>
        {
            var help = Emifield.Run(scratch.Folder, command, "--help").Succeeded().Output.Split("Examples:");
            var flags = Found(help[0], "^  (--[a-z-]+)");
            Assert.Contains($"  emifield {command}", help[1]);
            Assert.Empty(Found(help[1], " (--[a-z-]+)").Except(flags));
            Assert.Contains($"`{command}", manual);
            Assert.Empty(flags.Except(Found(manual, "`(--[a-z-]+)")));
        });
    }

    [Fact]
    public void The_version_is_the_release() => Assert.StartsWith(
        typeof(Daemon.Failures).Assembly.GetName().Version!.ToString(3), Emifield.Run(scratch.Folder, "--version").Succeeded().Output);

    public void Dispose() => scratch.Dispose();

    static string[] Found(string text, string pattern) =>
        [.. Regex.Matches(text, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
}
