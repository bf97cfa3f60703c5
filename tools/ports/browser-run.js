// node browser-run.js SITE QUERY: opens a link such as ?command=bench&json in headless Chromium,
// prints what the page then shows, and ends with Hither's exit status.
const {Browser, serve} = require('./browser.js');

async function main(site, query) {
    const server = await serve(site);
    const browser = new Browser();
    try {
        await browser.visit(server.url + query, {width: 800, height: 600});
        // Asking often would take time from a benchmark.
        const state = await browser.until('document.body && /^ended \\d/.exec(document.body.dataset.state)', 1000);
        console.log(await browser.evaluate('document.getElementById("text").textContent'));
        process.exitCode = Number(state[0].slice(-1));
    } finally {
        await browser.close();
        server.stop();
    }
}

main(...process.argv.slice(2));
