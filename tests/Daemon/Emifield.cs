using System.Diagnostics;
using System.Text;

namespace EmiField.Tests;

/// <summary>The built <c>emifield</c> command, as a process of its own. The test project must reference the daemon's.</summary>
internal sealed class Emifield : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    readonly StringBuilder errors = new();

    Emifield(string folder, IEnumerable<string> arguments, Action<ProcessStartInfo>? adjust = null)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "emifield.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Secrets stay in the test's folder, and a killed process leaves no debugger pipes behind.
            Environment = { ["XDG_DATA_HOME"] = Path.Combine(folder, "private"), ["DOTNET_EnableDiagnostics"] = "0" },
        };

        // Dozens of short runs spend a fifth of their time compiling, and much of that on remapping pages.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        adjust?.Invoke(start);
        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) =>
        {
            lock (errors)
                errors.Append(line.Data is null ? "" : line.Data + "\n");
        };
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public Uri Viewer { get; private set; } = null!;

    public int MqttPort { get; private set; }

    public string Errors
    {
        get
        {
            lock (errors)
                return errors.ToString();
        }
    }

    /// <summary>Runs a command to its end, in a folder.</summary>
    public static Outcome Run(string folder, params string[] arguments)
    {
        using var command = new Emifield(folder, arguments);
        using var output = new MemoryStream();
        var copying = command.Process.StandardOutput.BaseStream.CopyToAsync(output);
        Assert.True(command.Process.WaitForExit(3 * Patience), $"emifield {arguments.FirstOrDefault()} did not end.");
        command.Process.WaitForExit();
        copying.Wait();
        return new(command.Process.ExitCode, output.ToArray(), command.Errors);
    }

    /// <summary>Starts <c>demo</c>, <c>run</c> or <c>replay</c> in a folder, on free ports unless told.</summary>
    public static Emifield Start(string folder, string[] arguments, Action<ProcessStartInfo>? adjust = null)
    {
        string[] ports = ["--http-port", "--mqtt-port"];
        return new(folder, [.. arguments, .. ports.Except(arguments).SelectMany(flag => new[] { flag, "0" })], adjust);
    }

    /// <summary>Starts it likewise, and waits until it serves.</summary>
    public static Task<Emifield> ServeAsync(string folder, params string[] arguments) => Start(folder, arguments).ServingAsync();

    /// <summary>Has another command start it: one that takes the program and its arguments last.</summary>
    public static Action<ProcessStartInfo> Through(params string[] command) => start =>
    {
        foreach (var (index, argument) in command[1..].Append(start.FileName).Index())
            start.ArgumentList.Insert(index, argument);
        start.FileName = command[0];
    };

    public async Task<Emifield> ServingAsync()
    {
        try
        {
            Viewer = await ReadAddressAsync();
            MqttPort = (await ReadAddressAsync()).Port;
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Stops it as a service manager would.</summary>
    /// <returns>Its exit code.</returns>
    public async Task<int> StopAsync()
    {
        Outside.Run("kill", ["-TERM", Process.Id.ToString()]);
        await Process.WaitForExitAsync().WaitAsync(Patience);
        return Process.ExitCode;
    }

    /// <summary>Kills it, as a crash would.</summary>
    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    async Task<Uri> ReadAddressAsync()
    {
        var line = await Process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        if (line is null)
            await Process.WaitForExitAsync();
        Assert.True(line is not null, $"The daemon ended: {Errors}");
        return new(line.Split(' ')[^1]);
    }
}

internal sealed record Outcome(int ExitCode, byte[] Bytes, string Errors)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Errors}");
        return this;
    }
}
