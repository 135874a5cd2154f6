namespace EmiField.Processing.Live;

/// <summary>A thread that gives way to recording, and outlives its failures.</summary>
internal static class Worker
{
    static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(2);

    /// <param name="work">Does one piece of work, and returns how long to rest.</param>
    public static void Start(string name, Func<TimeSpan> work, Func<bool> isOver, Action<Exception> failed)
    {
        new Thread(Run) { Name = name, IsBackground = true, Priority = ThreadPriority.BelowNormal }.Start();

        void Run()
        {
            while (!isOver())
            {
                try
                {
                    Thread.Sleep(work());
                }
                catch (Exception error)
                {
                    failed(error);
                    Thread.Sleep(RestAfterFailure);
                }
            }
        }
    }
}
