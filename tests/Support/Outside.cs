using System.Diagnostics;

namespace EmiField.Tests;

/// <summary>What tests need from beyond the repository. Without it a test is skipped with the reason; in CI it fails.</summary>
internal static class Outside
{
    public static string Repository { get; } = FindRepository(new(AppContext.BaseDirectory));

    /// <summary>A file of the reference data, which lies in <c>shared/data</c> beside the repository.</summary>
    public static string Data(string path)
    {
        var full = Path.GetFullPath(Path.Combine(Repository, "..", "shared", "data", path));
        return Path.Exists(full) ? full : Missing($"The reference data ../shared/data/{path} is not there.");
    }

    /// <summary>The path of the first of some programs that is installed.</summary>
    public static string Program(params string[] names)
    {
        string[] folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];
        var candidates = from name in names
                         from folder in folders
                         select Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);
        return candidates.FirstOrDefault(File.Exists) ?? Missing($"{names[0]} is not installed.");
    }

    /// <summary>Runs a program that must succeed, and gives its standard output.</summary>
    public static string Run(string program, IEnumerable<string> arguments, string input = "")
    {
        using var process = Process.Start(new ProcessStartInfo(Program(program), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {errors.Result}");
        return output.Result;
    }

    public static string Missing(string reason)
    {
        Assert.SkipWhen(Environment.GetEnvironmentVariable("CI") is null or "" or "false", reason);
        throw new InvalidOperationException(reason);
    }

    static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "EmiField.sln")) ? folder.FullName : FindRepository(folder.Parent!);
}
