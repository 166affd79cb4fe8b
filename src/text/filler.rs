//! Filler Latin, which templates are full of. Its fragments are too short to tell by their letters.

use std::sync::LazyLock;

use foldhash::HashSet;

/// The words of the usual passage from Cicero, and of the generators that vary it.
const WORDS: &str = "ac accumsan ad adipiscing adipisicing aenean aliqua aliquam aliquet aliquip amet \
    anim ante arcu auctor augue aute bibendum blandit cillum commodo condimentum congue consectetur \
    consectetuer consequat convallis cras cubilia culpa cupidatat curabitur curae cursus dapibus deserunt \
    diam dictum dictumst dignissim dolor dolore donec dui duis efficitur egestas eget eiusmod eleifend \
    elementum elit enim erat eros esse est et etiam eu euismod excepteur exercitation facilisi facilisis \
    faucibus felis fermentum feugiat finibus fringilla fugiat fusce gravida habitasse hac hendrerit \
    iaculis imperdiet incididunt interdum ipsum irure justo labore laboris laborum lacinia lacus laoreet \
    lectus leo libero ligula lobortis lorem luctus maecenas magna malesuada massa mattis mauris maximus \
    metus minim molestie mollis mollit morbi nam nec neque netus nibh nisi nisl nostrud nulla nullam nunc \
    occaecat odio officia orci ornare pariatur pellentesque pharetra phasellus placerat platea porta \
    porttitor posuere potenti praesent pretium primis proident proin pulvinar purus quam qui quis quisque \
    reprehenderit rhoncus risus rutrum sagittis sapien scelerisque sed sem semper senectus sint sodales \
    sollicitudin sunt suscipit suspendisse tellus tempor tempus tincidunt tortor tristique turpis ullamco \
    ullamcorper ultrices ultricies urna ut varius vehicula vel velit venenatis veniam vestibulum vitae \
    vivamus viverra voluptate volutpat vulputate";

pub(crate) fn is_filler(key: &str) -> bool {
    static FILLER: LazyLock<HashSet<&str>> = LazyLock::new(|| WORDS.split(' ').collect());
    FILLER.contains(key)
}
