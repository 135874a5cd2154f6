[assembly: AssemblyFixture(typeof(Turn))]

namespace EmiField.Tests;

/// <summary>Lets one test project run at a time. Each fills the cores, and two would starve the tests that run in real time.</summary>
public sealed class Turn : IAsyncLifetime
{
    FileStream? held;

    public async ValueTask InitializeAsync()
    {
        var path = Path.Combine(Outside.Repository, "artifacts", "tests.lock");
        while (held is null)
        {
            try
            {
                held = new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                await Task.Delay(200);
            }
        }
    }

    public ValueTask DisposeAsync() => held?.DisposeAsync() ?? default;
}
