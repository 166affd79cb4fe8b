//! `spelld healthcheck`, for an image that has no `curl`.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream};
use std::time::Duration;

use anyhow::{Result, anyhow, ensure};

use crate::app::server::Address;

const PATIENCE: Duration = Duration::from_secs(3);

pub(super) fn run(address: &Address) -> Result<()> {
    let mut address = address.listen;
    if address.ip().is_unspecified() {
        let loopback =
            if address.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() };
        address.set_ip(loopback);
    }
    let status =
        status_line(address).map_err(|error| anyhow!("no answer from {address}: {error}"))?;
    ensure!(status.ends_with(b" 200"), "{address} answered `{}`", status.escape_ascii());
    Ok(())
}

fn status_line(address: SocketAddr) -> io::Result<[u8; 12]> {
    let mut stream = TcpStream::connect_timeout(&address, PATIENCE)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.write_all(b"GET /health HTTP/1.0\r\n\r\n")?;
    let mut status = [0; "HTTP/1.0 200".len()];
    stream.read_exact(&mut status)?;
    Ok(status)
}
